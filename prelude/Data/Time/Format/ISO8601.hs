{-# LANGUAGE ScopedTypeVariables #-}
-- | Dates and times in the extended format of ISO 8601.
module Data.Time.Format.ISO8601 (ISO8601, iso8601Show, iso8601ParseM) where

import Data.Time.Format
import Heddle.Time

class (FormatTime t, ParseTime t) => ISO8601 t where
  -- | It looks only at the type.
  standardFormat :: t -> String

instance ISO8601 Day where standardFormat _ = "%0Y-%m-%d"
instance ISO8601 TimeOfDay where standardFormat _ = "%T%Q"
instance ISO8601 UTCTime where standardFormat _ = "%0Y-%m-%dT%T%QZ"

iso8601Show :: ISO8601 t => t -> String
iso8601Show time = formatTime defaultTimeLocale (standardFormat time) time

iso8601ParseM :: forall m t. (MonadFail m, ISO8601 t) => String -> m t
iso8601ParseM text = maybe (fail ("no parse of " ++ show text)) return (parseTimeM False defaultTimeLocale (standardFormat (undefined :: t)) text)
