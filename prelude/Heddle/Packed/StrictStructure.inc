-- What a strict string offers without looking at single elements. Needs `width`.

length :: PACKED -> Int
length (Packed slice) = byteCount slice `quot` width

null :: PACKED -> Bool
null (Packed slice) = byteCount slice == 0

take, drop :: Int -> PACKED -> PACKED
take count text@(Packed slice) = Packed (takeBytes (width * max 0 (min count (length text))) slice)
drop count text@(Packed slice) = Packed (dropBytes (width * max 0 (min count (length text))) slice)

reverse, copy :: PACKED -> PACKED
reverse (Packed slice) = Packed (whole (reverseSlice width slice))
copy (Packed slice) = Packed (compact slice)

-- | Where the first string first occurs in the second.
findSubstring :: PACKED -> PACKED -> Maybe Int
findSubstring (Packed needle) (Packed haystack) = if offset < 0 then Nothing else Just $! offset `quot` width
  where offset = findSlice width needle haystack

#include "Heddle/Packed/Structure.inc"
