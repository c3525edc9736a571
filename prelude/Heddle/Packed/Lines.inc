-- Lines and words, for the string types whose elements are characters.

pack :: String -> PACKED
pack = fromChars

unpack :: PACKED -> String
unpack = toChars

lines, words :: PACKED -> [PACKED]
lines text
  | null text = []
  | otherwise = case break (== '\n') text of (line, rest) -> line : lines (drop 1 rest)
words text = case break Char.isSpace (dropWhile Char.isSpace text) of
  (word, rest) -> if null word then [] else word : words rest

unlines, unwords :: [PACKED] -> PACKED
unlines = concat . List.foldr (\line rest -> line : newline : rest) []
  where newline = singleton '\n'
unwords = intercalate (singleton ' ')

strip :: PACKED -> PACKED
strip = dropWhileEnd Char.isSpace . dropWhile Char.isSpace
