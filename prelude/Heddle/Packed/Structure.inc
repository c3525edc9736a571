-- What follows from `length`, `take`, `drop` and `findSubstring`, for strict and lazy strings alike.

empty :: PACKED
empty = mempty

append :: PACKED -> PACKED -> PACKED
append = (<>)

concat :: [PACKED] -> PACKED
concat = mconcat

intercalate :: PACKED -> [PACKED] -> PACKED
intercalate separator = concat . List.intersperse separator

tail, init :: PACKED -> PACKED
tail text = if null text then emptyError "tail" else drop 1 text
init text = if null text then emptyError "init" else dropEnd 1 text

takeEnd, dropEnd :: SIZE -> PACKED -> PACKED
takeEnd count text = drop (length text - max 0 count) text
dropEnd count text = take (length text - max 0 count) text

splitAt :: SIZE -> PACKED -> (PACKED, PACKED)
splitAt count text = (take count text, drop count text)

inits, tails :: PACKED -> [PACKED]
inits text = List.zipWith (\count _ -> take count text) [0 ..] (tails text)
tails text = text : if null text then [] else tails (drop 1 text)

isPrefixOf, isSuffixOf, isInfixOf :: PACKED -> PACKED -> Bool
isPrefixOf prefix text = take (length prefix) text == prefix
isSuffixOf suffix text = takeEnd (length suffix) text == suffix
isInfixOf part text = findSubstring part text /= Nothing

stripPrefix, stripSuffix :: PACKED -> PACKED -> Maybe PACKED
stripPrefix prefix text = if prefix `isPrefixOf` text then Just (drop (length prefix) text) else Nothing
stripSuffix suffix text = if suffix `isSuffixOf` text then Just (dropEnd (length suffix) text) else Nothing

breakSubstring :: PACKED -> PACKED -> (PACKED, PACKED)
breakSubstring needle text = maybe (text, empty) (`splitAt` text) (findSubstring needle text)

transpose :: [PACKED] -> [PACKED]
transpose = List.map fromChars . List.transpose . List.map toChars
