-- The functions that store values. They are as lazy or strict as the module imported as `Map`.

singleton :: Key -> a -> IntMap a
singleton key value = IntMap (Map.singleton key value)

fromList, fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromList entries = IntMap (Map.fromList entries)
fromAscList entries = IntMap (Map.fromAscList entries)
fromDistinctAscList entries = IntMap (Map.fromDistinctAscList entries)

fromListWith, fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f entries = IntMap (Map.fromListWith f entries)
fromAscListWith f entries = IntMap (Map.fromAscListWith f entries)

fromListWithKey, fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries = IntMap (Map.fromListWithKey f entries)
fromAscListWithKey f entries = IntMap (Map.fromAscListWithKey f entries)

insert :: Key -> a -> IntMap a -> IntMap a
insert key value (IntMap tree) = IntMap (Map.insert key value tree)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key value (IntMap tree) = IntMap (Map.insertWith f key value tree)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key value (IntMap tree) = IntMap (Map.insertWithKey f key value tree)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key value (IntMap tree) = coerce (Map.insertLookupWithKey f key value tree)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap tree) = IntMap (Map.adjust f key tree)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap tree) = IntMap (Map.adjustWithKey f key tree)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key (IntMap tree) = IntMap (Map.update f key tree)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key (IntMap tree) = IntMap (Map.updateWithKey f key tree)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap tree) = IntMap (Map.alter f key tree)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key (IntMap tree) = IntMap <$> Map.alterF f key tree

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap left) (IntMap right) = IntMap (Map.unionWith f left right)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap left) (IntMap right) = IntMap (Map.unionWithKey f left right)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap left) (IntMap right) = IntMap (Map.differenceWith f left right)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap left) (IntMap right) = IntMap (Map.differenceWithKey f left right)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap left) (IntMap right) = IntMap (Map.intersectionWith f left right)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap left) (IntMap right) = IntMap (Map.intersectionWithKey f left right)

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap tree) = IntMap (Map.map f tree)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap tree) = IntMap (Map.mapWithKey f tree)

traverseWithKey :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey f (IntMap tree) = IntMap <$> Map.traverseWithKey f tree

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap tree) = IntMap <$> Map.traverseMaybeWithKey f tree

mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f start (IntMap tree) = coerce (Map.mapAccum f start tree)

mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey f start (IntMap tree) = coerce (Map.mapAccumWithKey f start tree)
mapAccumRWithKey f start (IntMap tree) = coerce (Map.mapAccumRWithKey f start tree)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap tree) = IntMap (Map.mapMaybe f tree)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap tree) = IntMap (Map.mapMaybeWithKey f tree)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap tree) = coerce (Map.mapEither f tree)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap tree) = coerce (Map.mapEitherWithKey f tree)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f (IntMap tree) = IntMap (Map.mapKeysWith combine f tree)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet valueOf members = fromDistinctAscList [(key, valueOf key) | key <- IntSet.toList members]

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith combine = Foldable.foldl' (unionWith combine) empty

mergeWithKey
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey both onlyLeft onlyRight (IntMap left) (IntMap right) =
  IntMap (Map.mergeWithKey both (entriesOf . onlyLeft . IntMap) (entriesOf . onlyRight . IntMap) left right)

-- | Also gives the old value, where the function of "Data.Map" gives the new one.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key entries = (,) (lookup key entries) $! updateWithKey f key entries

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f = updateMinWithKey (\_ -> f)
updateMax f = updateMaxWithKey (\_ -> f)

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap tree) = if Map.null tree then error "updateMinWithKey Nil" else IntMap (Map.updateMinWithKey f tree)
updateMaxWithKey f (IntMap tree) = if Map.null tree then error "updateMaxWithKey Nil" else IntMap (Map.updateMaxWithKey f tree)
