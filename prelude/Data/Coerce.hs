-- | Free conversions between types that differ only by newtypes.
module Data.Coerce (coerce, Coercible) where

import Heddle.BuiltIn (Coercible)
import Heddle.Prim (coerce)
