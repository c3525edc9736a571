-- Lines and words, for the string types whose elements are characters.

pack :: String -> PACKED
pack = fromChars

unpack :: PACKED -> String
unpack = toChars

lines, words :: PACKED -> [PACKED]
lines = go . splitOnEach (Exactly '\n')
  where
    go (line : rest) | not (null line && List.null rest) = line : go rest
    go _ = []
words = List.filter (not . null) . splitOnEach WhiteSpace

unlines, unwords :: [PACKED] -> PACKED
unlines = concat . List.foldr (\line rest -> line : newline : rest) []
  where newline = singleton '\n'
unwords = intercalate (singleton ' ')

strip :: PACKED -> PACKED
strip = dropWhileEnd Char.isSpace . dropWhile Char.isSpace
