-- | Days counted from the start of their year.
module Data.Time.Calendar.OrdinalDate
  (toOrdinalDate, fromOrdinalDate, fromOrdinalDateValid, showOrdinalDate, isLeapYear, mondayStartWeek, sundayStartWeek) where

import Data.Time.Calendar
import Heddle.Time (padTo, showYear, within)

toOrdinalDate :: Day -> (Integer, Int)
toOrdinalDate date = case toGregorian date of (year, _, _) -> (year, 1 + fromInteger (diffDays date (fromGregorian year 1 1)))

fromOrdinalDate :: Integer -> Int -> Day
fromOrdinalDate year day = addDays (toInteger (within (if isLeapYear year then 366 else 365) day) - 1) (fromGregorian year 1 1)

fromOrdinalDateValid :: Integer -> Int -> Maybe Day
fromOrdinalDateValid year day = if toOrdinalDate nearest == (year, day) then Just nearest else Nothing
  where
    nearest = fromOrdinalDate year day

showOrdinalDate :: Day -> String
showOrdinalDate date = case toOrdinalDate date of (year, day) -> showYear year ++ "-" ++ padTo 3 (show day)

-- | The week, of which the first starts on the year's first Monday or Sunday, and the day in it.
mondayStartWeek, sundayStartWeek :: Day -> (Int, Int)
mondayStartWeek date = let day = fromEnum (dayOfWeek date) in (weeksStarted (day - 1) date, day)
sundayStartWeek date = let day = fromEnum (dayOfWeek date) `mod` 7 in (weeksStarted day date, day)

weeksStarted :: Int -> Day -> Int
weeksStarted daysIntoWeek date = (snd (toOrdinalDate date) - daysIntoWeek + 6) `div` 7
