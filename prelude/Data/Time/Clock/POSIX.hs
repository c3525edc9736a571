-- | Time as seconds since the start of 1970.
module Data.Time.Clock.POSIX
  (POSIXTime, getPOSIXTime, getCurrentTime, posixSecondsToUTCTime, utcTimeToPOSIXSeconds, posixDayLength) where

import Heddle.Time

posixDayLength :: NominalDiffTime
posixDayLength = nominalDay
