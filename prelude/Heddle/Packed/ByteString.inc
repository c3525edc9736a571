-- What byte strings have, as bytes or as characters, and text does not.

infixl 5 `snoc`

replicate :: SIZE -> ELEMENT -> ByteString
replicate times = repeated times . singleton

unfoldrN :: Int -> (seed -> Maybe (ELEMENT, seed)) -> seed -> (ByteString, Maybe seed)
unfoldrN limit step = go limit []
  where
    go remaining made seed
      | remaining <= 0 = (pack (List.reverse made), Just seed)
      | otherwise = maybe (pack (List.reverse made), Nothing) (\(new, next) -> go (remaining - 1) (new : made) next) (step seed)

foldr1' :: (ELEMENT -> ELEMENT -> ELEMENT) -> ByteString -> ELEMENT
foldr1' f bytes = if null bytes then emptyError "foldr1" else foldr' f (last bytes) (init bytes)

zipWith :: (ELEMENT -> ELEMENT -> a) -> ByteString -> ByteString -> [a]
zipWith f left right = List.zipWith f (unpack left) (unpack right)

unzip :: [(ELEMENT, ELEMENT)] -> (ByteString, ByteString)
unzip pairs = (pack (List.map fst pairs), pack (List.map snd pairs))

count :: ELEMENT -> ByteString -> SIZE
count wanted = fromIntegral . List.length . elemIndices wanted

elemIndex, elemIndexEnd :: ELEMENT -> ByteString -> Maybe SIZE
elemIndex wanted = firstPositionOf (Exactly (TO_CHAR wanted))
elemIndexEnd wanted = findIndexEnd (== wanted)

findIndexEnd :: (ELEMENT -> Bool) -> ByteString -> Maybe SIZE
findIndexEnd test bytes = case breakEnd test bytes of (upTo, _) -> if null upTo then Nothing else Just (length upTo - 1)

elemIndices :: ELEMENT -> ByteString -> [SIZE]
elemIndices wanted = positionsOf (Exactly (TO_CHAR wanted))

findIndices :: (ELEMENT -> Bool) -> ByteString -> [SIZE]
findIndices test = List.map fromIntegral . List.findIndices test . unpack

split :: ELEMENT -> ByteString -> [ByteString]
split separator bytes = if null bytes then [] else splitOnEach (Exactly (TO_CHAR separator)) bytes

splitWith :: (ELEMENT -> Bool) -> ByteString -> [ByteString]
splitWith isSeparator bytes = if null bytes then [] else go bytes
  where go remaining = case break isSeparator remaining of (piece, rest) -> piece : if null rest then [] else go (drop 1 rest)

indexMaybe, (!?) :: ByteString -> SIZE -> Maybe ELEMENT
indexMaybe string position = if position < 0 then Nothing else fst <$> uncons (drop position string)
(!?) = indexMaybe

packZipWith :: (ELEMENT -> ELEMENT -> ELEMENT) -> ByteString -> ByteString -> ByteString
packZipWith combine left right = pack (zipWith combine left right)

initsNE, tailsNE :: ByteString -> NonEmpty ByteString
initsNE string = empty :| List.tail (inits string)
tailsNE string = string :| List.tail (tails string)
