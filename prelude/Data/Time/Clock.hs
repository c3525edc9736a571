-- | The time of day in UTC, and arithmetic on it.
module Data.Time.Clock
  ( UTCTime (..), getCurrentTime, addUTCTime, diffUTCTime
  , NominalDiffTime, nominalDay, secondsToNominalDiffTime, nominalDiffTimeToSeconds
  , DiffTime, secondsToDiffTime, picosecondsToDiffTime, diffTimeToPicoseconds
  ) where

import Data.Fixed (Fixed (..), Pico)
import Heddle.Time

addUTCTime :: NominalDiffTime -> UTCTime -> UTCTime
addUTCTime seconds moment = posixSecondsToUTCTime (seconds + utcTimeToPOSIXSeconds moment)

diffUTCTime :: UTCTime -> UTCTime -> NominalDiffTime
diffUTCTime later earlier = utcTimeToPOSIXSeconds later - utcTimeToPOSIXSeconds earlier

secondsToNominalDiffTime :: Pico -> NominalDiffTime
secondsToNominalDiffTime = NominalDiffTime

nominalDiffTimeToSeconds :: NominalDiffTime -> Pico
nominalDiffTimeToSeconds (NominalDiffTime seconds) = seconds

secondsToDiffTime, picosecondsToDiffTime :: Integer -> DiffTime
secondsToDiffTime = fromInteger
picosecondsToDiffTime = DiffTime . NominalDiffTime . MkFixed

diffTimeToPicoseconds :: DiffTime -> Integer
diffTimeToPicoseconds (DiffTime (NominalDiffTime (MkFixed picoseconds))) = picoseconds
