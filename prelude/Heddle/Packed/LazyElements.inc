-- The loops over a lazy string's elements, a chunk at a time. Needs the strict module as `Strict`.

index :: PACKED -> Int64 -> ELEMENT
index text position = case uncons (drop position text) of
  Just (element, _) | position >= 0 -> element
  _ -> indexError (fromIntegral position)

uncons :: PACKED -> Maybe (ELEMENT, PACKED)
uncons (Chunks []) = Nothing
uncons (Chunks (chunk : later)) = case Strict.uncons chunk of
  Just (first, rest) -> Just (first, Chunks (if Strict.null rest then later else rest : later))
  Nothing -> uncons (Chunks later)

span :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
span _ (Chunks []) = (empty, empty)
span test (Chunks (chunk : later)) = case Strict.span test chunk of
  (before, after)
    | Strict.null after -> let (more, rest) = span test (Chunks later) in (Chunks (chunk : toChunks more), rest)
    | otherwise -> (fromStrict before, Chunks (after : later))

foldl' :: (a -> ELEMENT -> a) -> a -> PACKED -> a
foldl' f = foldlChunks (Strict.foldl' f)

-- | Joins the element to a short first chunk, so that many calls do not make many chunks.
cons' :: ELEMENT -> PACKED -> PACKED
cons' first (Chunks (chunk : later)) | Strict.length chunk < 16 = Chunks (Strict.cons first chunk : later)
cons' first rest = cons first rest

map :: (ELEMENT -> ELEMENT) -> PACKED -> PACKED
map f = Chunks . List.map (Strict.map f) . toChunks

filter :: (ELEMENT -> Bool) -> PACKED -> PACKED
filter test = fromChunks . List.map (Strict.filter test) . toChunks

repeat :: ELEMENT -> PACKED
repeat = pack . List.repeat

iterate :: (ELEMENT -> ELEMENT) -> ELEMENT -> PACKED
iterate f = pack . List.iterate f

#include "Heddle/Packed/Elements.inc"
