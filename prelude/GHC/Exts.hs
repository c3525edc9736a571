{-# LANGUAGE Unsafe #-}

-- | Those of GHC's extensions to the library that need neither unboxed types nor type families.
module GHC.Exts
  ( Int, Word, Float, Double, Char, IsString (..), Down (..), Constraint
  , RealWorld, Coercible, seq, build, augment, lazy, inline, noinline, oneShot, coerce, sortWith, groupWith, the
  ) where

import Data.List (groupBy, sortBy)
import Data.Ord (Down (..), comparing)
import Heddle.Base (IsString (..), augment, build, coerce, lazy)
import Heddle.BuiltIn (Coercible, Constraint)
import Heddle.ST (RealWorld)

inline, noinline :: a -> a
inline x = x
noinline x = x
{-# NOINLINE noinline #-}

oneShot :: (a -> b) -> a -> b
oneShot f = f

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\x y -> key x == key y) . sortWith key

the :: Eq a => [a] -> a
the [] = error "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else error "GHC.Exts.the: non-identical list"
