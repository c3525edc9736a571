-- | 'Ix' with its unchecked methods.
module GHC.Ix (Ix (..), indexError) where

import Heddle.Ix
