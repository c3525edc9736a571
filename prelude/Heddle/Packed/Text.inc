-- What strict and lazy text have, and byte strings do not.

replicate :: SIZE -> Text -> Text
replicate = repeated

compareLength :: Text -> SIZE -> Ordering
compareLength text limit = compare (length (take limit text)) limit <> if null (drop limit text) then EQ else GT

unfoldrN :: SIZE -> (seed -> Maybe (Char, seed)) -> seed -> Text
unfoldrN limit step = pack . List.genericTake limit . List.unfoldr step

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f left right = pack (List.zipWith f (unpack left) (unpack right))

toCaseFold, toTitle :: Text -> Text
toCaseFold = toLower . toUpper
toTitle = pack . snd . List.mapAccumL step False . unpack
  where
    step isInWord char
      | Char.isSpace char = (False, char)
      | isInWord = (True, Char.toLower char)
      | otherwise = (Char.isLetter char, Char.toTitle char)

justifyLeft, justifyRight, center :: SIZE -> Char -> Text -> Text
justifyLeft total fill text = text <> replicate (total - length text) (singleton fill)
justifyRight total fill text = replicate (total - length text) (singleton fill) <> text
center total fill text = justifyRight total fill (text <> replicate ((total - length text) `div` 2) (singleton fill))

dropAround :: (Char -> Bool) -> Text -> Text
dropAround test = dropWhile test . dropWhileEnd test

stripStart, stripEnd :: Text -> Text
stripStart = dropWhile Char.isSpace
stripEnd = dropWhileEnd Char.isSpace

chunksOf :: SIZE -> Text -> [Text]
chunksOf size text = case splitAt size text of (chunk, rest) -> if null chunk then [] else chunk : chunksOf size rest

split :: (Char -> Bool) -> Text -> [Text]
split isSeparator text = case break isSeparator text of
  (piece, rest) -> piece : if null rest then [] else split isSeparator (drop 1 rest)

splitOn :: Text -> Text -> [Text]
splitOn separator
  | null separator = emptyError "splitOn"
  | null (drop 1 separator) = splitOnEach (Exactly (head separator))
  | otherwise = go
  where
    go text = case breakSubstring separator text of
      (piece, rest) -> piece : if null rest then [] else go (drop (length separator) rest)

replace :: Text -> Text -> Text -> Text
replace needle replacement = if null needle then emptyError "replace" else intercalate replacement . splitOn needle

count :: Text -> Text -> SIZE
count needle = if null needle then emptyError "count" else fromIntegral . subtract 1 . List.length . splitOn needle

breakOn, breakOnEnd :: Text -> Text -> (Text, Text)
breakOn needle = if null needle then emptyError "breakOn" else breakSubstring needle
breakOnEnd needle text = splitAt (length (snd (breakOn (reverse needle) (reverse text)))) text

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll needle text
  | null needle = emptyError "breakOnAll"
  | otherwise = List.map (`splitAt` text) (List.init (List.scanl1 after (List.map length (splitOn needle text))))
  where after match gap = match + length needle + gap

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes left right = if shared == 0 then Nothing else Just (take shared left, drop shared left, drop shared right)
  where shared = List.genericLength (List.takeWhile (uncurry (==)) (zip left right))

spanM, spanEndM :: Monad m => (Char -> m Bool) -> Text -> m (Text, Text)
spanM test text = go 0 (unpack text)
  where
    go taken (char : rest) = test char >>= \holds -> if holds then (go $! taken + 1) rest else go taken []
    go taken [] = return (splitAt taken text)
spanEndM test text = (\(end, _) -> splitAt (length text - length end) text) <$> spanM test (reverse text)

isAscii :: Text -> Bool
isAscii = all Char.isAscii
