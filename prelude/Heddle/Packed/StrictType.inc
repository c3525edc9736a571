-- A strict string type and its instances. Needs `width`.

newtype PACKED = Packed Slice deriving (Eq, Ord, Semigroup, Monoid, NFData)

fromChars :: String -> PACKED
fromChars = Packed . packChars width

toChars :: PACKED -> String
toChars (Packed slice) = unpackChars width slice

#include "Heddle/Packed/Instances.inc"
