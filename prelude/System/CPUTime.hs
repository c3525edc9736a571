-- | The processor time that the program has used, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

foreign import prim "cpuClock" cpuNanoseconds :: IO Integer

getCPUTime :: IO Integer
getCPUTime = fmap (* cpuTimePrecision) cpuNanoseconds

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
