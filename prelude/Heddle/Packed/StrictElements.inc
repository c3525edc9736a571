-- The loops over a strict string's elements. Needs `width` and the macros `FROM_CHAR` and `TO_CHAR`.

index :: PACKED -> Int -> ELEMENT
index text@(Packed slice) position
  | 0 <= position && position < length text = FROM_CHAR (charAt width slice position)
  | otherwise = indexError position (length text)
{-# INLINE index #-}

uncons :: PACKED -> Maybe (ELEMENT, PACKED)
uncons (Packed slice)
  | byteCount slice == 0 = Nothing
  | otherwise = let { !first = FROM_CHAR (charAt width slice 0); !rest = dropBytes width slice } in Just (first, Packed rest)
{-# INLINE uncons #-}

span :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
span test text@(Packed slice) = go 0
  where
    !total = length text
    go !position
      | position < total && (test $! FROM_CHAR (charAt width slice position)) = go (position + 1)
      | otherwise =
          let { !before = takeBytes (position * width) slice; !after = dropBytes (position * width) slice }
           in (Packed before, Packed after)
{-# INLINE span #-}

foldl' :: (a -> ELEMENT -> a) -> a -> PACKED -> a
foldl' f start text@(Packed slice) = go 0 start
  where
    !total = length text
    go !position !result
      | position < total = go (position + 1) (f result $! FROM_CHAR (charAt width slice position))
      | otherwise = result
{-# INLINE foldl' #-}

map :: (ELEMENT -> ELEMENT) -> PACKED -> PACKED
map f (Packed slice) = Packed (transformChars width (Just . TO_CHAR . f . FROM_CHAR) slice)
{-# INLINE map #-}

filter :: (ELEMENT -> Bool) -> PACKED -> PACKED
filter test (Packed slice) = Packed (transformChars width (\char -> if test (FROM_CHAR char) then Just char else Nothing) slice)
{-# INLINE filter #-}

#include "Heddle/Packed/Elements.inc"
