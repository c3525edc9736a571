-- | The ways in which the strict maps evaluate what the lazy ones would leave alone.
module Heddle.Map.Strictly (forcedJust, forcingKeyed, forcedValues, forcedEntries) where

import Heddle.Map.Fold (foldl')
import Heddle.Map.Tree (Map)

-- | The same value, but evaluating it evaluates its content too.
forcedJust :: Maybe a -> Maybe a
forcedJust Nothing = Nothing
forcedJust present@(Just content) = content `seq` present

forcingKeyed :: (k -> a -> Maybe b) -> k -> a -> Maybe b
forcingKeyed f key value = forcedJust (f key value)

forcedValues :: Map k a -> Map k a
forcedValues tree = foldl' (flip seq) () tree `seq` tree

forcedEntries :: [(k, a)] -> [(k, a)]
forcedEntries = foldr (\entry@(_, value) rest -> value `seq` entry : rest) []
