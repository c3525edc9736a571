-- A strict string type and its instances. Needs `width`.

newtype PACKED = Packed Slice deriving (Eq, Ord, Semigroup, Monoid, NFData)

fromChars :: String -> PACKED
fromChars = Packed . packChars width

toChars :: PACKED -> String
toChars (Packed slice) = unpackChars width slice

splitOnEach :: Separator -> PACKED -> [PACKED]
splitOnEach separator (Packed slice) = coerce (splitSlice width separator slice)

repeated :: Int -> PACKED -> PACKED
repeated times (Packed slice) = Packed (whole (repeatSlice times slice))

positionsOf :: Separator -> PACKED -> [Int]
positionsOf separator (Packed slice) = positions width separator slice

firstPositionOf :: Separator -> PACKED -> Maybe Int
firstPositionOf separator (Packed slice) = firstPosition width separator slice

#include "Heddle/Packed/Instances.inc"
