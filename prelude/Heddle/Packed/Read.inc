-- Numbers at the front of strict or lazy text. Needs its module as `Text`.

type Reader a = Text -> Either String (a, Text)

decimal, hexadecimal :: Integral a => Reader a
decimal = inBase 10 isDigit "input does not start with a digit"
hexadecimal text = inBase 16 isHexDigit "input does not start with a hexadecimal digit" digits
  where digits = if Text.unpack (Text.take 2 text) `elem` ["0x", "0X"] then Text.drop 2 text else text

inBase :: Num a => a -> (Char -> Bool) -> String -> Reader a
inBase base isValid complaint text = case Text.span isValid text of
  (digits, rest)
    | Text.null digits -> Left complaint
    | otherwise -> Right (Text.foldl' (\total digit -> total * base + fromIntegral (digitToInt digit)) 0 digits, rest)

signed :: Num a => Reader a -> Reader a
signed reader text = case Text.uncons text of
  Just ('-', rest) -> first negate <$> reader rest
  Just ('+', rest) -> reader rest
  _ -> reader text

-- | 'double' rounds each part on its own, so it is less exact than 'rational'.
rational :: Fractional a => Reader a
rational = floating (\whole part scale -> fromRational (fromInteger whole + part % scale))

double :: Reader Double
double = floating (\whole part scale -> fromInteger whole + fromInteger part / fromInteger scale)

floating :: Fractional a => (Integer -> Integer -> Integer -> a) -> Reader a
floating assemble = signed $ \text -> do
  (whole, afterWhole) <- decimal text
  let (part, afterPart) = after "." decimal afterWhole
      places = max 0 (Text.length afterWhole - Text.length afterPart - 1)
      (power, rest) = after "eE" (signed decimal) afterPart
  Right (assemble whole part (10 ^ places) * 10 ^^ power, rest)
  where
    after :: String -> Reader Integer -> Text -> (Integer, Text)
    after marks reader text = case Text.uncons text of
      Just (mark, rest) | mark `elem` marks, Right found <- reader rest -> found
      _ -> (0, text)
