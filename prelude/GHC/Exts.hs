{-# LANGUAGE MagicHash, Unsafe #-}

-- | GHC's extensions to the library.
module GHC.Exts
  ( Int (..), Word (..), Float (..), Double (..), Char (..), IsString (..), Down (..), Constraint, Coercible
  , module GHC.Prim, module GHC.Magic, build, augment, sortWith, groupWith, the
  , {-# YIELDING #-} module GHC.IsList, Any, TYPE, RuntimeRep (..), SPEC (..), currentCallStack, maxTupleSize
  ) where

import Data.List (groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import GHC.IsList
import GHC.Magic
import GHC.Prim
import GHC.Stack (currentCallStack)
import GHC.Types
import Heddle.Base (IsString (..), augment, build)

maxTupleSize :: Int
maxTupleSize = 62

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\x y -> key x == key y) . sortWith key

the :: Eq a => [a] -> a
the [] = error "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else error "GHC.Exts.the: non-identical list"
