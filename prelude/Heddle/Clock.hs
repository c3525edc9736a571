-- | The clocks, in nanoseconds. A search has one of its own, which never goes backwards.
module Heddle.Clock (wallClock, monotonicClock, cpuClock) where

import Heddle.Driver

foreign import prim "wallClock" realWallClock :: IO Int
foreign import prim "monotonicClock" realMonotonicClock :: IO Int
foreign import prim "cpuClock" realCpuClock :: IO Int

-- | In microseconds. The flag lets time jump ahead first.
foreign import prim "readClock" readClock :: Bool -> IO Int

wallClock, monotonicClock, cpuClock :: IO Integer
wallClock = clock realWallClock startOf2000 where startOf2000 = 946684800000000000
monotonicClock = clock realMonotonicClock 0
cpuClock = clock realCpuClock 0

clock :: IO Int -> Integer -> IO Integer
clock real start = isSearched >>= \searched -> if searched then imagined else toInteger <$> real
  where
    imagined = unknown True start >>= maybe (since <$> readClock True) (<$ readClock False)
    since microseconds = start + 1000 * toInteger microseconds
