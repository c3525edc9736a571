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

instance Eq PACKED where
  left == right = compare left right == EQ

instance Ord PACKED where
  compare (Chunks lefts) (Chunks rights) = compareRuns (map slice lefts) (map slice rights)
    where slice (Strict.Packed bytes) = bytes

#include "Heddle/Packed/Instances.inc"
