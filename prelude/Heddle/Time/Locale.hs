-- | The names and usual patterns of dates and times.
module Heddle.Time.Locale (TimeLocale (..), defaultTimeLocale, iso8601DateFormat, rfc822DateFormat) where

import Data.Time.Calendar

data TimeLocale = TimeLocale
  { wDays, months :: [(String, String)], amPm :: (String, String), dateTimeFmt, dateFmt, timeFmt, time12Fmt :: String }
  deriving (Eq, Ord, Show)

defaultTimeLocale :: TimeLocale
defaultTimeLocale = TimeLocale
  { wDays = named (map (show :: DayOfWeek -> String) [Sunday .. Saturday])
  , months = named (words "January February March April May June July August September October November December")
  , amPm = ("AM", "PM"), dateTimeFmt = "%a %b %e %H:%M:%S %Z %Y", dateFmt = "%m/%d/%y", timeFmt = "%H:%M:%S"
  , time12Fmt = "%I:%M:%S %p"
  }
  where
    named names = [(name, take 3 name) | name <- names]

iso8601DateFormat :: Maybe String -> String
iso8601DateFormat time = "%Y-%m-%d" ++ maybe "" ('T' :) time

rfc822DateFormat :: String
rfc822DateFormat = "%a, %_d %b %Y %H:%M:%S %Z"
