-- | Writing dates and times by a pattern, as C's @strftime@ does.
module Data.Time.Format
  ( FormatTime, formatTime, TimeLocale (..), defaultTimeLocale, iso8601DateFormat, rfc822DateFormat
  , {-# YIELDING #-} module Heddle.Time.Parse
  ) where

import Control.Applicative ((<|>))
import Data.Char (isDigit, toLower, toUpper)
import Data.Fixed (showFixed)
import Data.List (dropWhileEnd)
import Data.Maybe (fromMaybe)
import Data.Time.Calendar
import Data.Time.Calendar.OrdinalDate
import Data.Time.Calendar.WeekDate (toWeekDate)
import Heddle.Time
import Heddle.Time.Locale
import Heddle.Time.Parse

-- | What a letter of a pattern stands for.
data Field
  = Number Int Char Integer -- ^ With its usual width and padding.
  | Year Integer
  | Text String
  | Pattern String
  | Decimals String
  | PointAndDecimals String

class FormatTime t where
  field :: TimeLocale -> t -> Char -> Maybe Field

zeroed, spaced :: Integral n => Int -> n -> Field
zeroed width = Number width '0' . toInteger
spaced width = Number width ' ' . toInteger

instance FormatTime DayOfWeek where
  field locale day letter = lookup letter [('u', zeroed 1 number), ('w', zeroed 1 (number `mod` 7)), ('a', Text short), ('A', Text long)]
    where
      number = fromEnum day
      (long, short) = wDays locale !! (number `mod` 7)

instance FormatTime Day where
  field locale date letter = field locale (dayOfWeek date) letter <|> lookup letter
    [ ('D', Pattern "%m/%d/%y"), ('F', Pattern "%Y-%m-%d"), ('x', Pattern (dateFmt locale))
    , ('Y', Year year), ('y', zeroed 2 (year `mod` 100)), ('C', zeroed 0 (year `div` 100))
    , ('B', Text long), ('b', Text short), ('h', Text short), ('m', zeroed 2 month)
    , ('d', zeroed 2 day), ('e', spaced 2 day), ('j', zeroed 3 (snd (toOrdinalDate date)))
    , ('G', Year weekYear), ('g', zeroed 2 (weekYear `mod` 100)), ('f', zeroed 0 (weekYear `div` 100)), ('V', zeroed 2 week)
    , ('U', zeroed 2 (fst (sundayStartWeek date))), ('W', zeroed 2 (fst (mondayStartWeek date)))
    ]
    where
      (year, month, day) = toGregorian date
      (weekYear, week, _) = toWeekDate date
      (long, short) = months locale !! (month - 1)

instance FormatTime TimeOfDay where
  field locale (TimeOfDay hour minute seconds) letter = lookup letter
    [ ('R', Pattern "%H:%M"), ('T', Pattern "%H:%M:%S"), ('X', Pattern (timeFmt locale)), ('r', Pattern (time12Fmt locale))
    , ('p', Text half), ('P', Text (map toLower half))
    , ('H', zeroed 2 hour), ('k', spaced 2 hour), ('I', zeroed 2 dial), ('l', spaced 2 dial)
    , ('M', zeroed 2 minute), ('S', zeroed 2 (floor seconds :: Int)), ('q', Decimals decimals), ('Q', PointAndDecimals decimals)
    ]
    where
      half = (if hour < 12 then fst else snd) (amPm locale)
      dial = (hour - 1) `mod` 12 + 1
      decimals = drop 1 (dropWhile (/= '.') (showFixed False seconds))

instance FormatTime UTCTime where
  field locale moment@(UTCTime day elapsed) letter =
    field locale day letter <|> field locale (timeToTimeOfDay elapsed) letter <|> lookup letter
      [ ('c', Pattern (dateTimeFmt locale)), ('s', zeroed 1 (floor (utcTimeToPOSIXSeconds moment) :: Integer))
      , ('Z', Text "UTC"), ('z', Text "+0000")
      ]

-- | Between @%@ and its letter may stand one of @-_0^#@, for the padding or the case, and a width.
-- A letter that means nothing for the type is left out.
formatTime :: FormatTime t => TimeLocale -> String -> t -> String
formatTime locale format time = go format
  where
    go ('%' : directive)
      | (flag, afterFlag) <- splitFlag directive
      , (digits, letter : rest) <- span isDigit afterFlag
      = recase flag (write flag (if null digits then Nothing else Just (read digits)) (meaning letter)) ++ go rest
    go (character : rest) = character : go rest
    go [] = []

    splitFlag (flag : rest) | flag `elem` "-_0^#" = ([flag], rest)
    splitFlag directive = ("", directive)

    meaning letter = fromMaybe (Text "") (Text <$> lookup letter [('%', "%"), ('t', "\t"), ('n', "\n")] <|> field locale time letter)

    recase flag = map (fromMaybe id (lookup flag [("^", toUpper), ("#", toLower)]))

    write flag width found = case found of
      Number usual padding number -> ['-' | number < 0] ++ pad usual padding (show (abs number))
      Year year -> write flag width (Number (if flag `elem` ["0", "_"] then 4 else 0) '0' year)
      Text text -> pad 0 ' ' text
      Pattern inner -> pad 0 ' ' (go inner)
      Decimals decimals -> (if flag == "-" then trim else id) (cut decimals)
      PointAndDecimals decimals -> case maybe (trim decimals) (const (cut decimals)) width of
        "" -> ""
        shown -> '.' : shown
      where
        pad usual padding text
          | flag == "-" = text
          | otherwise = replicate (fromMaybe usual width - length text) (fromMaybe padding (lookup flag [("_", ' '), ("0", '0')])) ++ text
        cut decimals = take (fromMaybe 12 width) (decimals ++ repeat '0')
        trim = dropWhileEnd (== '0')
