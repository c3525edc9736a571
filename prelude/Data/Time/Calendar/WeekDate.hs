-- | The weeks of ISO 8601. Each belongs to the year of its Thursday.
module Data.Time.Calendar.WeekDate (toWeekDate, fromWeekDate, fromWeekDateValid, showWeekDate) where

import Data.Time.Calendar
import Data.Time.Calendar.OrdinalDate (toOrdinalDate)
import Heddle.Time (padTo, showYear, within)

toWeekDate :: Day -> (Integer, Int, Int)
toWeekDate date = (year, (thursday + 6) `div` 7, day)
  where
    day = fromEnum (dayOfWeek date)
    (year, thursday) = toOrdinalDate (addDays (toInteger (4 - day)) date)

-- | The 4th of January is always in the first week, and the 28th of December in the last.
fromWeekDate :: Integer -> Int -> Int -> Day
fromWeekDate year week day = addDays (toInteger (7 * (within lastWeek week - 1) + within 7 day - fromEnum (dayOfWeek fourth))) fourth
  where
    fourth = fromGregorian year 1 4
    (_, lastWeek, _) = toWeekDate (fromGregorian year 12 28)

fromWeekDateValid :: Integer -> Int -> Int -> Maybe Day
fromWeekDateValid year week day = if toWeekDate nearest == (year, week, day) then Just nearest else Nothing
  where
    nearest = fromWeekDate year week day

showWeekDate :: Day -> String
showWeekDate date = case toWeekDate date of (year, week, day) -> showYear year ++ "-W" ++ padTo 2 (show week) ++ "-" ++ show day
