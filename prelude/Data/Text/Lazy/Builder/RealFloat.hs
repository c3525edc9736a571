-- | Floating-point numbers as text builders.
module Data.Text.Lazy.Builder.RealFloat (FPFormat (..), realFloat, formatRealFloat) where

import Data.Text.Lazy.Builder
import Numeric (showEFloat, showFFloat)

data FPFormat = Exponent | Fixed | Generic deriving (Enum, Read, Show)

realFloat :: RealFloat a => a -> Builder
realFloat = formatRealFloat Generic Nothing

formatRealFloat :: RealFloat a => FPFormat -> Maybe Int -> a -> Builder
formatRealFloat format places number = fromString ((if isFixed format then showFFloat else showEFloat) places number "")
  where
    isFixed Exponent = False
    isFixed Fixed = True
    isFixed Generic = number == 0 || abs number >= 0.1 && abs number < 1e7
