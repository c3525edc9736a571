-- | The types and the merges of "Heddle.Map.Merge", for 'Int' keys.
module Heddle.IntMap.Merge where

import Data.Functor.Identity (Identity)
import Heddle.IntMap
import qualified Heddle.Map.Merge as Map

type WhenMissing f = Map.WhenMissing f Key

type WhenMatched f = Map.WhenMatched f Key

type SimpleWhenMissing = WhenMissing Identity

type SimpleWhenMatched = WhenMatched Identity

merge :: SimpleWhenMissing a c -> SimpleWhenMissing b c -> SimpleWhenMatched a b c -> IntMap a -> IntMap b -> IntMap c
merge onlyFirst onlySecond both (IntMap first) (IntMap second) = IntMap (Map.merge onlyFirst onlySecond both first second)

mergeA :: Applicative f => WhenMissing f a c -> WhenMissing f b c -> WhenMatched f a b c -> IntMap a -> IntMap b -> f (IntMap c)
mergeA onlyFirst onlySecond both (IntMap first) (IntMap second) = IntMap <$> Map.mergeA onlyFirst onlySecond both first second
