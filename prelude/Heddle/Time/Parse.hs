-- | Reading dates and times by a pattern, as C's @strptime@ does.
module Heddle.Time.Parse (ParseTime, parseTimeM, parseTimeOrError, readSTime) where

import Control.Monad (guard)
import Data.Char (isAlpha, isDigit, isSpace, toLower)
import Data.Fixed (Pico)
import Data.List (nub)
import Data.Maybe (fromMaybe)
import Data.Time.Calendar
import Data.Time.Clock
import Data.Time.Clock.POSIX (posixSecondsToUTCTime)
import Data.Time.LocalTime
import Heddle.Time.Locale
import Text.ParserCombinators.ReadP

-- | What the letters of a pattern have read, each under the letter that is usual for it.
type Fields = [(Char, Rational)]

class ParseTime t where
  fromFields :: Fields -> Maybe t

whole :: Num n => Fields -> Char -> Integer -> n
whole fields letter usual = fromInteger (maybe usual truncate (lookup letter fields))

instance ParseTime Day where
  fromFields fields = case lookup 'j' fields of
    Just place -> let day = addDays (truncate place - 1) (fromGregorian year 1 1) in day <$ guard (place >= 1 && day <= fromGregorian year 12 31)
    Nothing -> fromGregorianValid year (whole fields 'm' 1) (whole fields 'd' 1)
    where year = whole fields 'Y' 1970

instance ParseTime TimeOfDay where
  fromFields fields = makeTimeOfDayValid hour (whole fields 'M' 0) (whole fields 'S' 0 + maybe 0 fromRational (lookup 'Q' fields) :: Pico)
    where hour = maybe id (\half dial -> dial `mod` 12 + 12 * truncate half) (lookup 'p' fields) (whole fields 'H' 0)

instance ParseTime UTCTime where
  fromFields fields = case lookup 's' fields of
    Just seconds -> Just (posixSecondsToUTCTime (fromRational (seconds + fromMaybe 0 (lookup 'Q' fields))))
    Nothing -> inUTC <$> (UTCTime <$> fromFields fields <*> (timeOfDayToTime <$> fromFields fields))
    where inUTC = maybe id (\ahead -> addUTCTime (fromRational (-60 * ahead))) (lookup 'z' fields)

-- | The flag says whether space may surround the text.
parseTimeM :: (MonadFail m, ParseTime t) => Bool -> TimeLocale -> String -> String -> m t
parseTimeM allowsSpace locale format text =
  case [time | (time, rest) <- readSTime allowsSpace locale format text, if allowsSpace then all isSpace rest else null rest] of
    time : _ -> return time
    [] -> fail ("parseTimeM: no parse of " ++ show text)

parseTimeOrError :: ParseTime t => Bool -> TimeLocale -> String -> String -> t
parseTimeOrError allowsSpace locale format text =
  fromMaybe (error ("parseTimeOrError: no parse of " ++ show text)) (parseTimeM allowsSpace locale format text)

readSTime :: ParseTime t => Bool -> TimeLocale -> String -> ReadS t
readSTime allowsSpace locale format text =
  [(time, rest) | (fields, rest) <- nub (readP_to_S (fieldsBy locale format) trimmed), Just time <- [fromFields fields]]
  where trimmed = if allowsSpace then dropWhile isSpace text else text

fieldsBy :: TimeLocale -> String -> ReadP Fields
fieldsBy locale = go
  where
    go ('%' : flag : letter : rest) | flag `elem` "-_0^#E" = (++) <$> field (Just flag) letter <*> go rest
    go ('%' : letter : rest) = (++) <$> field Nothing letter <*> go rest
    go (character : rest)
      | isSpace character = munch1 isSpace >> go (dropWhile isSpace rest)
      | otherwise = spelt [character] >> go rest
    go [] = return []

    field flag letter = case letter of
      'Y' -> as 'Y' (option id (negate <$ char '-') <*> if flag == Just '0' then digits 4 else read <$> munch1 isDigit)
      'y' -> as 'Y' ((\year -> year + if year < 70 then 2000 else 1900) <$> number 2)
      'j' -> as 'j' (number 3)
      's' -> as 's' (option id (negate <$ char '-') <*> (read <$> munch1 isDigit))
      'p' -> as 'p' (named 0 [fst (amPm locale), snd (amPm locale)])
      'P' -> field flag 'p'
      'Q' -> (char '.' >> decimals) <++ return []
      'q' -> decimals
      'z' -> as 'z' offset
      'Z' -> as 'z' (offset <++ (munch isAlpha >>= \name -> maybe pfail return (lookup (map toLower name) zones)))
      _ | letter `elem` "mdHMS" -> as letter (number 2)
        | letter == 'I' -> as 'H' (number 2)
        | letter `elem` "ekl" -> skipSpaces >> field (Just '-') (if letter == 'e' then 'd' else 'H')
        | letter `elem` "Bbh" -> as 'm' (named 1 (map spelling (months locale)))
        | letter `elem` "Aa" -> [] <$ as letter (named 0 (map spelling (wDays locale)))
        | Just format <- lookup letter abbreviations -> go format
        | otherwise -> [] <$ char letter
      where
        number width = if flag `elem` map Just "-_" then skipSpaces >> read <$> munch1 isDigit else digits width
        spelling (long, short) = if letter `elem` "AB" then long else short

    as :: Char -> ReadP Integer -> ReadP Fields
    as letter = fmap (\value -> [(letter, fromInteger value)])
    spelt = mapM_ (\wanted -> satisfy ((== toLower wanted) . toLower))
    named first names = choice [place <$ spelt name | (place, name) <- zip [first ..] names]
    digits width = read <$> count width (satisfy isDigit) :: ReadP Integer
    decimals = (\text -> [('Q', fromInteger (read text) / 10 ^ length text)]) <$> munch1 isDigit
    offset = (\sign hours minutes -> sign * (60 * hours + minutes)) <$> ((1 <$ char '+') +++ (-1 <$ char '-')) <*> digits 2 <* optional (char ':') <*> digits 2
    zones = [(name, 0) | name <- ["", "z", "ut", "utc", "gmt"]]
      ++ zip (words "est edt cst cdt mst mdt pst pdt") (map (* 60) [-5, -4, -6, -5, -7, -6, -8, -7])
    abbreviations =
      [ ('F', "%Y-%m-%d"), ('D', "%m/%d/%y"), ('T', "%H:%M:%S"), ('R', "%H:%M")
      , ('x', dateFmt locale), ('X', timeFmt locale), ('r', time12Fmt locale), ('c', dateTimeFmt locale)
      ]
