-- What follows from `pack`, `unpack`, `index`, `uncons`, `span`, `filter` and `foldl'`, for every string type.

singleton :: ELEMENT -> PACKED
singleton element = pack [element]

infixr 5 `cons`

cons :: ELEMENT -> PACKED -> PACKED
cons first rest = singleton first <> rest

snoc :: PACKED -> ELEMENT -> PACKED
snoc rest final = rest <> singleton final

unsnoc :: PACKED -> Maybe (PACKED, ELEMENT)
unsnoc text = if null text then Nothing else Just (init text, last text)

head, last, maximum, minimum :: PACKED -> ELEMENT
head text = if null text then emptyError "head" else index text 0
last text = if null text then emptyError "last" else index text (length text - 1)
maximum text = if null text then emptyError "maximum" else foldl1' max text
minimum text = if null text then emptyError "minimum" else foldl1' min text

-- * Transforming

concatMap :: (ELEMENT -> PACKED) -> PACKED -> PACKED
concatMap f = concat . List.map f . unpack

intersperse :: ELEMENT -> PACKED -> PACKED
intersperse separator = pack . List.intersperse separator . unpack

scanl, scanr :: (ELEMENT -> ELEMENT -> ELEMENT) -> ELEMENT -> PACKED -> PACKED
scanl f start = pack . List.scanl f start . unpack
scanr f end = pack . List.scanr f end . unpack

scanl1, scanr1 :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> PACKED
scanl1 f = pack . List.scanl1 f . unpack
scanr1 f = pack . List.scanr1 f . unpack

mapAccumL, mapAccumR :: (state -> ELEMENT -> (state, ELEMENT)) -> state -> PACKED -> (state, PACKED)
mapAccumL f start = fmap pack . List.mapAccumL f start . unpack
mapAccumR f start = fmap pack . List.mapAccumR f start . unpack

unfoldr :: (seed -> Maybe (ELEMENT, seed)) -> seed -> PACKED
unfoldr step = pack . List.unfoldr step

zip :: PACKED -> PACKED -> [(ELEMENT, ELEMENT)]
zip left right = List.zip (unpack left) (unpack right)

-- * Folding

foldl :: (a -> ELEMENT -> a) -> a -> PACKED -> a
foldl f start = List.foldl f start . unpack

foldr, foldr' :: (ELEMENT -> a -> a) -> a -> PACKED -> a
foldr f end = List.foldr f end . unpack
foldr' f end = foldl' (flip f) end . reverse

foldl1, foldl1', foldr1 :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> ELEMENT
foldl1 f = maybe (emptyError "foldl1") (uncurry (foldl f)) . uncons
foldl1' f = maybe (emptyError "foldl1'") (uncurry (foldl' f)) . uncons
foldr1 f text = if null text then emptyError "foldr1" else List.foldr1 f (unpack text)

-- * Searching

any, all :: (ELEMENT -> Bool) -> PACKED -> Bool
any test = not . all (not . test)
all test = null . dropWhile test

elem, notElem :: ELEMENT -> PACKED -> Bool
elem element = not . notElem element
notElem element = List.null . firstPositionOf (Exactly (TO_CHAR element))

find :: (ELEMENT -> Bool) -> PACKED -> Maybe ELEMENT
find test = fmap fst . uncons . dropWhile (not . test)

findIndex :: (ELEMENT -> Bool) -> PACKED -> Maybe SIZE
findIndex test text = case break test text of (before, after) -> if null after then Nothing else Just $! length before

-- * Cutting

break, partition, spanEnd, breakEnd :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
break test = span (not . test)
partition test text = (filter test text, filter (not . test) text)
spanEnd test text = splitAt (go (length text)) text
  where go end = if end > 0 && test (index text (end - 1)) then go (end - 1) else end
breakEnd test = spanEnd (not . test)

takeWhile, dropWhile, takeWhileEnd, dropWhileEnd :: (ELEMENT -> Bool) -> PACKED -> PACKED
takeWhile test = fst . span test
dropWhile test = snd . span test
takeWhileEnd test = snd . spanEnd test
dropWhileEnd test = fst . spanEnd test

group :: PACKED -> [PACKED]
group = groupBy (==)

groupBy :: (ELEMENT -> ELEMENT -> Bool) -> PACKED -> [PACKED]
groupBy same text = case uncons text of
  Nothing -> []
  Just (first, rest) -> case span (same first) rest of (run, later) -> take (1 + length run) text : groupBy same later
