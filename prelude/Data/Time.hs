-- | The clock, and the date that it shows.
module Data.Time (module Data.Time.Clock, Day (..), toGregorian) where

import Data.Time.Clock
import Heddle.Time (Day (..), toGregorian)
