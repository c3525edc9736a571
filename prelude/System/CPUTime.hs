-- | The processor time that the program has used, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Heddle.Clock (cpuClock)

getCPUTime :: IO Integer
getCPUTime = fmap (* cpuTimePrecision) cpuClock

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
