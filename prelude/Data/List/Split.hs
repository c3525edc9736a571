-- | Cutting lists at delimiters, or into pieces of given lengths. All of it is lazy.
module Data.List.Split
  ( splitOn, splitOneOf, splitWhen, endBy, endByOneOf, wordsBy, linesBy
  , chunksOf, splitPlaces, splitPlacesBlanks, chop, divvy
  , Splitter, defaultSplitter, split, oneOf, onSublist, whenElt
  , dropDelims, keepDelimsL, keepDelimsR, condense, dropInitBlank, dropFinalBlank, dropInnerBlanks
  , dropBlanks, startsWith, startsWithOneOf, endsWith, endsWithOneOf
  , sepBy, sepByOneOf, unintercalate, splitEvery, chunk
  ) where

import Data.List (genericSplitAt, stripPrefix, unfoldr)

data Splitter a = Splitter
  { -- | The delimiter with which a list starts, and what follows it.
    match :: [a] -> Maybe ([a], [a])
  , fate :: Fate
  , neighbours :: Neighbours
  , keepsFirstBlank, keepsLastBlank :: Bool
  }

-- | What becomes of a delimiter.
data Fate = Dropped | Alone | JoinsNext | JoinsPrevious

-- | What becomes of two delimiters with nothing between them.
data Neighbours = BlankBetween | NothingBetween | Joined

data Piece a = Field [a] | Delimiter [a]

split :: Splitter a -> [a] -> [[a]]
split splitter = trimEnd . trimStart . settle (fate splitter) . adjoin (neighbours splitter) . pieces (match splitter)
  where
    trimStart (Field [] : rest) | not (keepsFirstBlank splitter) = rest
    trimStart others = others
    trimEnd [] = []
    trimEnd (Field field : rest) | not (keepsLastBlank splitter), null field, null rest = []
    trimEnd (piece : rest) = contents piece : trimEnd rest

contents :: Piece a -> [a]
contents (Field field) = field
contents (Delimiter found) = found

-- | Fields and delimiters in turn, with a field at each end.
pieces :: ([a] -> Maybe ([a], [a])) -> [a] -> [Piece a]
pieces matching = from . untilDelimiter
  where
    from ~(field, rest) = Field field : rest
    untilDelimiter [] = ([], [])
    untilDelimiter list@(x : xs) = case matching list of
      Nothing -> x `before` xs
      -- An empty delimiter matches everywhere, so the next field takes an element in any case.
      Just ([], _) -> ([], Delimiter [] : from (x `before` xs))
      Just (found, rest) -> ([], Delimiter found : from (untilDelimiter rest))
    before x xs = let (field, rest) = untilDelimiter xs in (x : field, rest)

adjoin :: Neighbours -> [Piece a] -> [Piece a]
adjoin BlankBetween = id
adjoin policy = go
  where
    go (Delimiter first : Field [] : Delimiter second : rest) = case policy of
      Joined -> go (Delimiter (first ++ second) : rest)
      _ -> Delimiter first : go (Delimiter second : rest)
    go (piece : rest) = piece : go rest
    go [] = []

settle :: Fate -> [Piece a] -> [Piece a]
settle Alone list = list
settle Dropped list = [piece | piece@(Field _) <- list]
settle JoinsNext (Delimiter found : Field field : rest) = Field (found ++ field) : settle JoinsNext rest
settle JoinsPrevious (Field field : rest) = Field (field ++ found) : settle JoinsPrevious later
  where
    (found, later) = case rest of
      Delimiter next : others -> (next, others)
      _ -> ([], rest)
settle policy (piece : rest) = piece : settle policy rest
settle _ [] = []

defaultSplitter :: Splitter a
defaultSplitter = Splitter (const Nothing) Alone BlankBetween True True

oneOf, onSublist, startsWith, startsWithOneOf, endsWith, endsWithOneOf :: Eq a => [a] -> Splitter a
oneOf delimiters = whenElt (`elem` delimiters)
onSublist delimiter = defaultSplitter {match = fmap ((,) delimiter) . stripPrefix delimiter}
startsWith = dropInitBlank . keepDelimsL . onSublist
startsWithOneOf = dropInitBlank . keepDelimsL . oneOf
endsWith = dropFinalBlank . keepDelimsR . onSublist
endsWithOneOf = dropFinalBlank . keepDelimsR . oneOf

whenElt :: (a -> Bool) -> Splitter a
whenElt isDelimiter = defaultSplitter {match = matching}
  where
    matching (x : rest) | isDelimiter x = Just ([x], rest)
    matching _ = Nothing

dropDelims, keepDelimsL, keepDelimsR, condense, dropInitBlank, dropFinalBlank, dropInnerBlanks, dropBlanks :: Splitter a -> Splitter a
dropDelims splitter = splitter {fate = Dropped}
keepDelimsL splitter = splitter {fate = JoinsNext}
keepDelimsR splitter = splitter {fate = JoinsPrevious}
condense splitter = splitter {neighbours = Joined}
dropInitBlank splitter = splitter {keepsFirstBlank = False}
dropFinalBlank splitter = splitter {keepsLastBlank = False}
dropInnerBlanks splitter = splitter {neighbours = NothingBetween}
dropBlanks = dropInitBlank . dropFinalBlank . condense

splitOn, splitOneOf, endBy, endByOneOf, sepBy, sepByOneOf, unintercalate :: Eq a => [a] -> [a] -> [[a]]
splitOn = split . dropDelims . onSublist
splitOneOf = split . dropDelims . oneOf
endBy = split . dropFinalBlank . dropDelims . onSublist
endByOneOf = split . dropFinalBlank . dropDelims . oneOf
sepBy = splitOn
sepByOneOf = splitOneOf
unintercalate = splitOn

splitWhen, wordsBy, linesBy :: (a -> Bool) -> [a] -> [[a]]
splitWhen = split . dropDelims . whenElt
wordsBy = split . dropBlanks . dropDelims . whenElt
linesBy = split . dropFinalBlank . dropDelims . whenElt

chunksOf, splitEvery, chunk :: Int -> [a] -> [[a]]
chunksOf size = chop (\list -> (take size list, drop size list))
splitEvery = chunksOf
chunk = chunksOf

-- | 'splitPlaces' stops when the list runs out, and 'splitPlacesBlanks' goes on with empty pieces.
splitPlaces, splitPlacesBlanks :: Integral n => [n] -> [a] -> [[a]]
splitPlaces (size : sizes) list@(_ : _) = let (piece, rest) = genericSplitAt size list in piece : splitPlaces sizes rest
splitPlaces _ _ = []
splitPlacesBlanks (size : sizes) list = let (piece, rest) = genericSplitAt size list in piece : splitPlacesBlanks sizes rest
splitPlacesBlanks [] _ = []

chop :: ([a] -> (b, [a])) -> [a] -> [b]
chop cut = unfoldr (\list -> if null list then Nothing else let (piece, rest) = cut list in Just (piece, rest))

-- | The whole windows of a size, each a step after the last.
divvy :: Int -> Int -> [a] -> [[a]]
divvy size step = filter ((== size) . length) . chop (\list -> (take size list, drop step list))
