-- | Days of the Gregorian calendar.
module Data.Time.Calendar
  ( Day (..), addDays, diffDays, toGregorian, fromGregorian, fromGregorianValid, showGregorian
  , isLeapYear, gregorianMonthLength, DayOfWeek (..), dayOfWeek
  , addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver
  ) where

import Heddle.Time

addDays :: Integer -> Day -> Day
addDays count (ModifiedJulianDay day) = ModifiedJulianDay (day + count)

diffDays :: Day -> Day -> Integer
diffDays (ModifiedJulianDay later) (ModifiedJulianDay earlier) = later - earlier

isLeapYear :: Integer -> Bool
isLeapYear year = year `mod` 4 == 0 && (year `mod` 100 /= 0 || year `mod` 400 == 0)

gregorianMonthLength :: Integer -> Int -> Int
gregorianMonthLength year month = [31, if isLeapYear year then 29 else 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31] !! (within 12 month - 1)

-- | A month or a day that does not exist is taken for the nearest that does.
fromGregorian :: Integer -> Int -> Int -> Day
fromGregorian year month day = ModifiedJulianDay (daysBeforeYear + toInteger daysIntoYear - 678576)
  where
    daysBeforeYear = sum [sign * ((year - 1) `div` period) | (sign, period) <- [(365, 1), (1, 4), (-1, 100), (1, 400)]]
    daysIntoYear = sum (map (gregorianMonthLength year) [1 .. within 12 month - 1]) + within (gregorianMonthLength year month) day

fromGregorianValid :: Integer -> Int -> Int -> Maybe Day
fromGregorianValid year month day = if toGregorian nearest == (year, month, day) then Just nearest else Nothing
  where
    nearest = fromGregorian year month day

-- | A day past the end of the new month is clipped to its last, or rolls over into the next.
addGregorianMonthsClip, addGregorianMonthsRollOver, addGregorianYearsClip, addGregorianYearsRollOver :: Integer -> Day -> Day
addGregorianMonthsClip count date = fromGregorian newYear (fromInteger months + 1) day
  where
    (year, month, day) = toGregorian date
    (newYear, months) = (12 * year + toInteger month - 1 + count) `divMod` 12
addGregorianMonthsRollOver count date = addDays later (addGregorianMonthsClip count (addDays (negate later) date))
  where
    later = case toGregorian date of (_, _, day) -> toInteger day - 1
addGregorianYearsClip = addGregorianMonthsClip . (* 12)
addGregorianYearsRollOver = addGregorianMonthsRollOver . (* 12)

showGregorian :: Day -> String
showGregorian = show

data DayOfWeek = Monday | Tuesday | Wednesday | Thursday | Friday | Saturday | Sunday
  deriving (Eq, Show, Read)

-- | Monday is 1, and the week goes round.
instance Enum DayOfWeek where
  toEnum number = week !! ((number - 1) `mod` 7)
  fromEnum day = 1 + length (takeWhile (/= day) week)
  enumFromTo first final = enumFromThenTo first (succ first) final
  enumFromThenTo first second final = takeWhile (/= final) (enumFromThen first second) ++ [final]

week :: [DayOfWeek]
week = [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]

dayOfWeek :: Day -> DayOfWeek
dayOfWeek (ModifiedJulianDay day) = toEnum (fromInteger (day + 3))
