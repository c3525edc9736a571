{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Moments in UTC, and the lengths of time between them.
module Heddle.Time where

import Control.DeepSeq (NFData (..))
import Data.Fixed (Pico, divMod', showFixed)
import Data.Ix (Ix)
import Heddle.Clock (wallClock)

-- | In seconds, ignoring leap seconds.
newtype NominalDiffTime = NominalDiffTime Pico
  deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac, NFData)

instance Show NominalDiffTime where
  show (NominalDiffTime seconds) = showFixed True seconds ++ "s"

newtype DiffTime = DiffTime NominalDiffTime
  deriving newtype (Eq, Ord, Show, Enum, Num, Real, Fractional, RealFrac, NFData)

newtype Day = ModifiedJulianDay {toModifiedJulianDay :: Integer}
  deriving newtype (Eq, Ord, Enum, Ix, NFData)

instance Show Day where
  show date = case toGregorian date of
    (year, month, day) -> showYear year ++ "-" ++ padTo 2 (show month) ++ "-" ++ padTo 2 (show day)

showYear :: Integer -> String
showYear year = ['-' | year < 0] ++ padTo 4 (show (abs year))

-- | The nearest number from 1 to the first.
within :: Int -> Int -> Int
within most = max 1 . min most

padTo :: Int -> String -> String
padTo width digits = replicate (width - length digits) '0' ++ digits

-- | Counts years from the first of March, so that a leap day is the last of its year.
toGregorian :: Day -> (Integer, Int, Int)
toGregorian (ModifiedJulianDay number) = (year + carry, fromInteger month + 1, fromInteger (dayInMonth `div` 5) + 1)
  where
    (century, dayInCentury) = (4 * (number + 678881) + 3) `divMod` 146097
    (yearInCentury, dayInYear) = (4 * (dayInCentury `div` 4) + 3) `divMod` 1461
    (monthsSinceMarch, dayInMonth) = (5 * (dayInYear `div` 4) + 2) `divMod` 153
    (carry, month) = (monthsSinceMarch + 2) `divMod` 12
    year = 100 * century + yearInCentury

data UTCTime = UTCTime {utctDay :: Day, utctDayTime :: DiffTime}
  deriving (Eq, Ord)

instance Show UTCTime where
  show (UTCTime day elapsed) = show day ++ " " ++ show (timeToTimeOfDay elapsed) ++ " UTC"

instance NFData UTCTime where
  rnf (UTCTime day elapsed) = rnf (day, elapsed)

data TimeOfDay = TimeOfDay {todHour :: Int, todMin :: Int, todSec :: Pico}
  deriving (Eq, Ord)

instance Show TimeOfDay where
  show (TimeOfDay hour minute seconds) = padTo 2 (show hour) ++ ":" ++ padTo 2 (show minute) ++ ":" ++ padTo 2 whole ++ fraction
    where
      (whole, fraction) = break (== '.') (showFixed True seconds)

-- | What is left after a whole day counts as leap seconds.
timeToTimeOfDay :: DiffTime -> TimeOfDay
timeToTimeOfDay (DiffTime (NominalDiffTime elapsed))
  | elapsed >= 86400 = TimeOfDay 23 59 (elapsed - 86340)
  | otherwise = TimeOfDay (minutes `div` 60) (minutes `mod` 60) seconds
  where
    (minutes, seconds) = elapsed `divMod'` 60

nominalDay :: NominalDiffTime
nominalDay = 86400

-- | Seconds since the start of 1970.
type POSIXTime = NominalDiffTime

unixEpoch :: Integer
unixEpoch = 40587

posixSecondsToUTCTime :: POSIXTime -> UTCTime
posixSecondsToUTCTime seconds = case seconds `divMod'` nominalDay of
  (days, elapsed) -> UTCTime (ModifiedJulianDay (unixEpoch + days)) (DiffTime elapsed)

utcTimeToPOSIXSeconds :: UTCTime -> POSIXTime
utcTimeToPOSIXSeconds (UTCTime (ModifiedJulianDay day) (DiffTime elapsed)) = fromInteger (day - unixEpoch) * nominalDay + elapsed

getPOSIXTime :: IO POSIXTime
getPOSIXTime = fmap (\nanoseconds -> fromInteger nanoseconds / 1000000000) wallClock

getCurrentTime :: IO UTCTime
getCurrentTime = fmap posixSecondsToUTCTime getPOSIXTime
