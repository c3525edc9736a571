{-# LANGUAGE NoImplicitPrelude #-}

-- | The class of numbers, and the two built-in integer types.
module Heddle.Num where

import Heddle.Base

infixl 7 *
infixl 6 +, -

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

subtract :: Num a => a -> a -> a
subtract x y = y - x

instance Num Int where
  (+) = intAdd
  (-) = intSubtract
  (*) = intMultiply
  negate n = intSubtract 0 n
  abs n = if n < 0 then intSubtract 0 n else n
  signum n = if n < 0 then intSubtract 0 1 else if n == 0 then 0 else 1
  fromInteger = integerToInt

instance Eq Integer where
  (==) = integerEqual
  (/=) = integerNotEqual

instance Ord Integer where
  compare x y = if integerLess x y then LT else if integerEqual x y then EQ else GT
  (<) = integerLess
  (<=) = integerLessOrEqual
  x > y = integerLess y x
  x >= y = integerLessOrEqual y x

instance Num Integer where
  (+) = integerAdd
  (-) = integerSubtract
  (*) = integerMultiply
  negate n = integerSubtract 0 n
  abs n = if n < 0 then integerSubtract 0 n else n
  signum n = if n < 0 then integerSubtract 0 1 else if n == 0 then 0 else 1
  fromInteger n = n
