{-# LANGUAGE DeriveTraversable #-}
-- | Trees in which a node has any number of children.
module Data.Tree
  ( Tree (..), Forest, foldTree, flatten, levels, drawTree, drawForest
  , unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF, unfoldForestM_BF
  ) where

import Control.DeepSeq (NFData (..))
import Data.Foldable (toList)
import Data.List (mapAccumL)

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]} deriving (Eq, Show, Read, Functor, Foldable, Traversable)

type Forest a = [Tree a]

instance Applicative Tree where
  pure label = Node label []
  Node f functions <*> arguments@(Node label children) = Node (f label) (map (fmap f) children ++ map (<*> arguments) functions)

instance Monad Tree where
  Node label children >>= f = case f label of Node new grown -> Node new (grown ++ map (>>= f) children)

instance NFData a => NFData (Tree a) where
  rnf (Node label children) = rnf label `seq` rnf children

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node label children) = f label (map (foldTree f) children)

flatten :: Tree a -> [a]
flatten = toList

levels :: Tree a -> [[a]]
levels tree = map (map rootLabel) (takeWhile (not . null) (iterate (concatMap subForest) [tree]))

drawTree :: Tree String -> String
drawTree = unlines . foldTree (\label children -> lines label ++ branches children)
  where
    branches [] = []
    branches [final] = branch "`- " "   " final
    branches (child : rest) = branch "+- " "|  " child ++ branches rest
    branch fork stem drawn = "|" : zipWith (++) (fork : repeat stem) drawn

drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree

unfoldTree :: (seed -> (a, [seed])) -> seed -> Tree a
unfoldTree grow seed = let (label, seeds) = grow seed in Node label (unfoldForest grow seeds)

unfoldForest :: (seed -> (a, [seed])) -> [seed] -> [Tree a]
unfoldForest = map . unfoldTree

-- | The @_BF@ forms run the effects level by level, and the others depth first.
unfoldTreeM, unfoldTreeM_BF :: Monad m => (seed -> m (a, [seed])) -> seed -> m (Tree a)
unfoldTreeM grow seed = grow seed >>= \(label, seeds) -> Node label <$> unfoldForestM grow seeds
unfoldTreeM_BF grow seed = head <$> unfoldForestM_BF grow [seed]

unfoldForestM, unfoldForestM_BF :: Monad m => (seed -> m (a, [seed])) -> [seed] -> m [Tree a]
unfoldForestM = mapM . unfoldTreeM
unfoldForestM_BF _ [] = return []
unfoldForestM_BF grow seeds = do
  level <- mapM grow seeds
  below <- unfoldForestM_BF grow (concatMap snd level)
  return (snd (mapAccumL adopt below level))
  where adopt trees (label, own) = let (children, others) = splitAt (length own) trees in (others, Node label children)
