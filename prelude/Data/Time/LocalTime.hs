-- | Times of day. There are no time zones.
module Data.Time.LocalTime (TimeOfDay (..), midnight, midday, makeTimeOfDayValid, timeToTimeOfDay, timeOfDayToTime) where

import Data.Fixed (Pico)
import Heddle.Time

midnight, midday :: TimeOfDay
midnight = TimeOfDay 0 0 0
midday = TimeOfDay 12 0 0

makeTimeOfDayValid :: Int -> Int -> Pico -> Maybe TimeOfDay
makeTimeOfDayValid hour minute seconds
  | hour `elem` [0 .. 23] && minute `elem` [0 .. 59] && seconds >= 0 && seconds < 61 = Just (TimeOfDay hour minute seconds)
  | otherwise = Nothing

timeOfDayToTime :: TimeOfDay -> DiffTime
timeOfDayToTime (TimeOfDay hour minute seconds) = DiffTime (NominalDiffTime (fromIntegral (3600 * hour + 60 * minute) + seconds))
