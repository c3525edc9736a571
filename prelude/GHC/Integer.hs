{-# LANGUAGE UnboxedTuples #-}

-- | Arithmetic on integers, under its old names.
module GHC.Integer (Integer, module GHC.Integer) where

plusInteger, minusInteger, timesInteger, quotInteger, remInteger, divInteger, modInteger :: Integer -> Integer -> Integer
plusInteger = (+)
minusInteger = (-)
timesInteger = (*)
quotInteger = quot
remInteger = rem
divInteger = div
modInteger = mod

quotRemInteger, divModInteger :: Integer -> Integer -> (# Integer, Integer #)
quotRemInteger n d = case quotRem n d of (q, r) -> (# q, r #)
divModInteger n d = case divMod n d of (q, r) -> (# q, r #)

negateInteger, absInteger, signumInteger :: Integer -> Integer
negateInteger = negate
absInteger = abs
signumInteger = signum
