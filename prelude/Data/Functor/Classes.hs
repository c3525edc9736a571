-- | Equality, order and showing for type constructors, given those of their parameters.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Show1 (..), showsPrec1
  , Eq2 (..), eq2, Ord2 (..), compare2, Show2 (..), showsPrec2, showsUnaryWith, showsBinaryWith
  , {-# YIELDING #-} liftShowList2, module Heddle.Read.Lifted
  ) where

import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.List.NonEmpty (NonEmpty (..), toList)
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Heddle.Read.Lifted
import Text.Show (showListWith)

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS
  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one many = showListWith (liftShowsPrec one many 0)

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Show2 f where
  liftShowsPrec2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS
  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith showsA name precedence a = showParen (precedence > 10) (showString name . showChar ' ' . showsA 11 a)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith showsA showsB name precedence a = showsUnaryWith (\_ b -> showsA 11 a . showChar ' ' . showsB 11 b) name precedence

instance Eq1 [] where
  liftEq same (a : lefts) (b : rights) = same a b && liftEq same lefts rights
  liftEq _ lefts rights = null lefts && null rights

instance Ord1 [] where
  liftCompare order (a : lefts) (b : rights) = order a b <> liftCompare order lefts rights
  liftCompare _ lefts rights = compare (null rights) (null lefts)

instance Show1 [] where
  liftShowsPrec _ many _ = many

instance Eq1 Maybe where
  liftEq same left right = liftEq same (foldMap pure left) (foldMap (: []) right)

instance Ord1 Maybe where
  liftCompare order left right = liftCompare order (foldMap pure left) (foldMap (: []) right)

instance Show1 Maybe where
  liftShowsPrec one _ precedence = maybe (showString "Nothing") (showsUnaryWith one "Just" precedence)

instance Eq1 NonEmpty where
  liftEq same left right = liftEq same (toList left) (toList right)

instance Ord1 NonEmpty where
  liftCompare order left right = liftCompare order (toList left) (toList right)

instance Show1 NonEmpty where
  liftShowsPrec one many precedence (a :| rest) = showParen (precedence > 5) (one 6 a . showString " :| " . many rest)

instance Eq1 Identity where
  liftEq same (Identity a) (Identity b) = same a b

instance Ord1 Identity where
  liftCompare order (Identity a) (Identity b) = order a b

instance Show1 Identity where
  liftShowsPrec one _ precedence = showsUnaryWith one "Identity" precedence . runIdentity

instance Eq1 Down where
  liftEq same (Down a) (Down b) = same a b

instance Ord1 Down where
  liftCompare order (Down a) (Down b) = order a b

instance Show1 Down where
  liftShowsPrec one _ precedence = showsUnaryWith one "Down" precedence . getDown

instance Eq1 Proxy where liftEq _ _ _ = True
instance Ord1 Proxy where liftCompare _ _ _ = EQ
instance Show1 Proxy where liftShowsPrec _ _ = showsPrec

instance Eq2 (,) where
  liftEq2 sameFirst sameSecond (a, b) (c, d) = sameFirst a c && sameSecond b d

instance Ord2 (,) where
  liftCompare2 orderFirst orderSecond (a, b) (c, d) = orderFirst a c <> orderSecond b d

instance Show2 (,) where
  liftShowsPrec2 showsA _ showsB _ _ (a, b) = showParen True (showsA 0 a . showChar ',' . showsB 0 b)

instance Eq2 Either where
  liftEq2 sameLeft _ (Left a) (Left b) = sameLeft a b
  liftEq2 _ sameRight (Right a) (Right b) = sameRight a b
  liftEq2 _ _ _ _ = False

instance Ord2 Either where
  liftCompare2 orderLeft _ (Left a) = either (orderLeft a) (const LT)
  liftCompare2 _ orderRight (Right a) = either (const GT) (orderRight a)

instance Show2 Either where
  liftShowsPrec2 showsA _ showsB _ precedence =
    either (showsUnaryWith showsA "Left" precedence) (showsUnaryWith showsB "Right" precedence)

instance Eq2 Const where
  liftEq2 same _ (Const a) (Const b) = same a b

instance Ord2 Const where
  liftCompare2 order _ (Const a) (Const b) = order a b

instance Show2 Const where
  liftShowsPrec2 showsA _ _ _ precedence = showsUnaryWith showsA "Const" precedence . getConst

instance Eq a => Eq1 ((,) a) where liftEq = liftEq2 (==)
instance Eq a => Eq1 (Either a) where liftEq = liftEq2 (==)
instance Eq a => Eq1 (Const a) where liftEq = liftEq2 (==)
instance Ord a => Ord1 ((,) a) where liftCompare = liftCompare2 compare
instance Ord a => Ord1 (Either a) where liftCompare = liftCompare2 compare
instance Ord a => Ord1 (Const a) where liftCompare = liftCompare2 compare
instance Show a => Show1 ((,) a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Show a => Show1 (Either a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
instance Show a => Show1 (Const a) where liftShowsPrec = liftShowsPrec2 showsPrec showList
