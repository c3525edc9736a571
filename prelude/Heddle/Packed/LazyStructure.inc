-- What a lazy string offers without looking at single elements. Needs the strict module as `Strict`.

fromChunks :: [Strict.PACKED] -> PACKED
fromChunks = Chunks . List.filter (not . Strict.null)

toChunks :: PACKED -> [Strict.PACKED]
toChunks (Chunks chunks) = chunks

fromStrict :: Strict.PACKED -> PACKED
fromStrict chunk = fromChunks [chunk]

toStrict :: PACKED -> Strict.PACKED
toStrict = Strict.concat . toChunks

foldrChunks :: (Strict.PACKED -> a -> a) -> a -> PACKED -> a
foldrChunks f end = List.foldr f end . toChunks

foldlChunks :: (a -> Strict.PACKED -> a) -> a -> PACKED -> a
foldlChunks f start = List.foldl' f start . toChunks

length :: PACKED -> Int64
length = fromIntegral . foldlChunks (\total chunk -> total + Strict.length chunk) 0

null :: PACKED -> Bool
null = List.null . toChunks

take, drop :: Int64 -> PACKED -> PACKED
take limit = Chunks . go (fromIntegral limit) . toChunks
  where
    go count chunks
      | count > 0, chunk : rest <- chunks = Strict.take count chunk : go (count - Strict.length chunk) rest
      | otherwise = []
drop limit = Chunks . go (fromIntegral limit) . toChunks
  where
    go count (chunk : rest)
      | count >= Strict.length chunk = go (count - Strict.length chunk) rest
      | otherwise = Strict.drop count chunk : rest
    go _ [] = []

reverse, copy, cycle :: PACKED -> PACKED
reverse = Chunks . List.reverse . List.map Strict.reverse . toChunks
copy = Chunks . List.map Strict.copy . toChunks
cycle text = if null text then emptyError "cycle" else Chunks (List.cycle (toChunks text))

-- | Where the first string first occurs in the second, perhaps across chunks.
findSubstring :: PACKED -> PACKED -> Maybe Int64
findSubstring wanted = go 0 Strict.empty . toChunks
  where
    needle = toStrict wanted
    go !passed window later = case (Strict.findSubstring needle window, later) of
      (Just position, _) -> Just (fromIntegral (passed + position))
      (Nothing, []) -> Nothing
      (Nothing, next : rest) ->
        let hopeless = max 0 (Strict.length window - Strict.length needle + 1)
         in go (passed + hopeless) (Strict.drop hopeless window <> next) rest

#include "Heddle/Packed/Structure.inc"
