-- | A clock that never goes back.
module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Data.Word (Word64)
import Heddle.Clock (monotonicClock)

getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = fmap fromInteger monotonicClock

-- | In seconds.
getMonotonicTime :: IO Double
getMonotonicTime = fmap (\nanoseconds -> fromIntegral nanoseconds / 1e9) getMonotonicTimeNSec
