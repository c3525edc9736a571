-- A lazy string type and its instances. Needs the strict type's module as `Strict`.

-- | No chunk is empty.
newtype PACKED = Chunks [Strict.PACKED] deriving (Semigroup, Monoid, NFData)

-- | The chunks grow, so that a short prefix needs little of the list.
fromChars :: String -> PACKED
fromChars = Chunks . chunked 32
  where
    chunked _ [] = []
    chunked size chars = case splitAt size chars of
      (first, rest) -> Strict.fromChars first : chunked (min 4096 (2 * size)) rest

toChars :: PACKED -> String
toChars (Chunks chunks) = concatMap Strict.toChars chunks

chunkLength :: Strict.PACKED -> Int
chunkLength (Strict.Packed slice) = byteCount slice `quot` Strict.width

-- | A piece may reach across chunks.
splitOnEach :: Separator -> PACKED -> [PACKED]
splitOnEach _ (Chunks []) = [Chunks []]
splitOnEach separator (Chunks (chunk : later)) = glue (Strict.splitOnEach separator chunk)
  where
    glue (piece : rest@(_ : _)) = Chunks (prepend piece []) : glue rest
    glue final = let Chunks more : rest = splitOnEach separator (Chunks later) in Chunks (foldr prepend more final) : rest
    prepend piece chunks = if chunkLength piece == 0 then chunks else piece : chunks

-- | The long chunks are all the same one.
repeated :: Int64 -> PACKED -> PACKED
repeated times text@(Chunks chunks)
  | times <= 0 || null chunks = Chunks []
  | [only] <- chunks, chunkLength only < 64 = case fromIntegral times `quotRem` 256 of
      (blocks, left) -> Chunks (replicate blocks (Strict.repeated 256 only) ++ [Strict.repeated left only | left > 0])
  | otherwise = mconcat (replicate (fromIntegral times) text)

positionsOf :: Separator -> PACKED -> [Int64]
positionsOf separator (Chunks chunks) =
  [ fromIntegral (start + position)
  | (start, chunk) <- zip (scanl (+) 0 (map chunkLength chunks)) chunks, position <- Strict.positionsOf separator chunk ]

firstPositionOf :: Separator -> PACKED -> Maybe Int64
firstPositionOf separator = listToMaybe . positionsOf separator

instance Eq PACKED where
  left == right = compare left right == EQ

instance Ord PACKED where
  compare (Chunks lefts) (Chunks rights) = compareRuns (map slice lefts) (map slice rights)
    where slice (Strict.Packed bytes) = bytes

#include "Heddle/Packed/Instances.inc"
