-- | The tactics for merging two maps, which the lazy and strict interfaces share.
module Heddle.Map.Merge where

import Control.Applicative (liftA3)
import Data.Functor.Identity (Identity (..))
import Heddle.Map.Edit (traverseMaybeWithKey)
import qualified Heddle.Map.Edit as Map
import Heddle.Map.Search (splitLookup)
import Heddle.Map.Tree

-- | What to do with the keys that only one map has: with a whole subtree of them, and with one.
data WhenMissing f k x y = WhenMissing (Map k x -> f (Map k y)) (k -> x -> f (Maybe y))

-- | What to do with a key that both maps have.
newtype WhenMatched f k x y z = WhenMatched {runWhenMatched :: k -> x -> y -> f (Maybe z)}

type SimpleWhenMissing = WhenMissing Identity

type SimpleWhenMatched = WhenMatched Identity

runWhenMissing :: WhenMissing f k x y -> k -> x -> f (Maybe y)
runWhenMissing (WhenMissing _ onKey) = onKey

dropMissing :: Applicative f => WhenMissing f k x y
dropMissing = WhenMissing (\_ -> pure Tip) (\_ _ -> pure Nothing)

preserveMissing :: Applicative f => WhenMissing f k x x
preserveMissing = WhenMissing pure (\_ value -> pure (Just value))

filterMissing :: Applicative f => (k -> x -> Bool) -> WhenMissing f k x x
filterMissing keep = purely (\key value -> if keep key value then Just value else Nothing)

filterAMissing :: Applicative f => (k -> x -> f Bool) -> WhenMissing f k x x
filterAMissing keep = eachKey (\key value -> (\kept -> if kept then Just value else Nothing) <$> keep key value)

purely :: Applicative f => (k -> x -> Maybe y) -> WhenMissing f k x y
purely f = WhenMissing (\tree -> pure $! Map.mapMaybeWithKey f tree) (\key value -> pure $! f key value)

eachKey :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
eachKey f = WhenMissing (traverseMaybeWithKey f) f

merge :: Ord k => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c -> Map k a -> Map k b -> Map k c
merge onlyFirst onlySecond both first second = runIdentity (mergeA onlyFirst onlySecond both first second)

-- | The effects happen in order of the keys.
mergeA
  :: (Applicative f, Ord k)
  => WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c -> Map k a -> Map k b -> f (Map k c)
mergeA (WhenMissing onFirst onFirstKey) (WhenMissing onSecond _) (WhenMatched both) = go
  where
    go first Tip = onFirst first
    go Tip second = onSecond second
    go (Node _ key value left right) second = case splitLookup key second of
      (below, found, above) ->
        liftA3 (flip (linkMaybe key)) (go left below) (maybe (onFirstKey key value) (both key value) found) (go right above)
