{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

-- | Moments in UTC, and the lengths of time between them.
module Heddle.Time where

import Data.Fixed (Pico, divMod', showFixed)

-- | In seconds, ignoring leap seconds.
newtype NominalDiffTime = NominalDiffTime Pico
  deriving newtype (Eq, Ord, Enum, Num, Real, Fractional, RealFrac)

instance Show NominalDiffTime where
  show (NominalDiffTime seconds) = showFixed True seconds ++ "s"

newtype DiffTime = DiffTime NominalDiffTime
  deriving newtype (Eq, Ord, Show, Enum, Num, Real, Fractional, RealFrac)

newtype Day = ModifiedJulianDay {toModifiedJulianDay :: Integer}
  deriving newtype (Eq, Ord, Enum)

instance Show Day where
  show date = case toGregorian date of
    (year, month, day) -> padTo 4 (show year) ++ "-" ++ padTo 2 (show month) ++ "-" ++ padTo 2 (show day)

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
  show (UTCTime day (DiffTime (NominalDiffTime elapsed))) =
    show day ++ " " ++ padTo 2 (show hour) ++ ":" ++ padTo 2 (show minute) ++ ":" ++ padTo 2 whole ++ fraction ++ " UTC"
    where
      (minutes, seconds) = elapsed `divMod'` 60
      (hour, minute) = minutes `divMod` (60 :: Int)
      (whole, fraction) = break (== '.') (showFixed True seconds)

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

foreign import prim "wallClock" wallNanoseconds :: IO Integer

getPOSIXTime :: IO POSIXTime
getPOSIXTime = fmap (\nanoseconds -> fromInteger nanoseconds / 1000000000) wallNanoseconds

getCurrentTime :: IO UTCTime
getCurrentTime = fmap posixSecondsToUTCTime getPOSIXTime
