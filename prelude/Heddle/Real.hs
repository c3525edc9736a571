{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Integral, fractional and rational numbers, and the conversions between numeric types.
module Heddle.Real where

import Heddle.Base
import Heddle.Enum
import Heddle.List (takeWhile)
import Heddle.Num
import Heddle.Show

infixr 8 ^, ^^
infixl 7 /, `quot`, `rem`, `div`, `mod`, %, :%

foreign import link "Heddle.Exception.zeroDenominator" zeroDenominator :: a
foreign import link "Heddle.Float.doubleToRational" exactValueOfDouble :: Double -> Rational

-- | In lowest terms, with a positive denominator.
data Ratio a = !a :% !a

type Rational = Ratio Integer

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational
  -- | For types that a 'Double' holds exactly: lets 'realToFrac' go round 'Rational'.
  wideningToDouble :: Maybe (a -> Double)
  wideningToDouble = Nothing

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  -- | 'gcd', which a type may have a better way to find.
  commonDivisor :: a -> a -> a
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = if signum r == negate (signum d) then (q - 1, r + d) else truncated
    where
      truncated@(q, r) = quotRem n d
  commonDivisor x y = go (abs x) (abs y)
    where
      go !a b = if b == 0 then a else go b (a `rem` b)

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  -- | The other half of 'wideningToDouble'.
  fromDouble :: Double -> a
  x / y = x * recip y
  recip x = 1 / x
  fromDouble x = fromRational (exactValueOfDouble x)

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, fraction) ->
      let away = if fraction < 0 then whole - 1 else whole + 1
       in case compare (abs fraction * 2) 1 of
            LT -> whole
            EQ -> if even whole then whole else away
            GT -> away
  ceiling x = case properFraction x of (whole, fraction) -> if fraction > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, fraction) -> if fraction < 0 then whole - 1 else whole

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)
{-# INLINE fromIntegral #-}

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = case wideningToDouble of
  Just widen -> fromDouble (widen x)
  Nothing -> fromRational (toRational x)
{-# INLINE realToFrac #-}

even, odd :: Integral a => a -> Bool
even n = n `rem` 2 == 0
odd n = n `rem` 2 /= 0
{-# INLINE even #-}
{-# INLINE odd #-}

gcd, lcm :: Integral a => a -> a -> a
gcd x y = commonDivisor x y
lcm x y
  | y == 0 || x == 0 = 0
  | otherwise = abs ((x `quot` gcd x y) * y)

-- | Squares and cubes are tested first, so that with a literal exponent they become products.
(^) :: (Num a, Integral b) => a -> b -> a
x ^ n
  | n == 2 = x * x
  | n == 3 = (x * x) * x
  | otherwise = power x n
{-# INLINE (^) #-}

power :: (Num a, Integral b) => a -> b -> a
power x n
  | n < 0 = error "Negative exponent"
  | n == 0 = 1
  | otherwise = repeatedlyCombine (*) x n

-- | Combines a positive number of copies of a value, by repeated squaring.
repeatedlyCombine :: Integral b => (a -> a -> a) -> a -> b -> a
repeatedlyCombine combine = untilOdd
  where
    untilOdd x n
      | even n = untilOdd (combine x x) (n `quot` 2)
      | n == 1 = x
      | otherwise = accumulate (combine x x) (n `quot` 2) x
    accumulate x n total
      | even n = accumulate (combine x x) (n `quot` 2) total
      | n == 1 = combine x total
      | otherwise = accumulate (combine x x) (n `quot` 2) (combine x total)
{-# INLINE repeatedlyCombine #-}

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then power x n else recip (power x (negate n))

instance Real Int where
  toRational n = intToInteger n :% 1

instance Integral Int where
  quot = intQuot
  rem = intRem
  div = intDiv
  mod = intMod
  quotRem n d = let { !q = intQuot n d; !r = intRem n d } in (q, r)
  divMod n d = let { !q = intDiv n d; !r = intMod n d } in (q, r)
  toInteger = intToInteger

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = integerQuot
  rem = integerRem
  div = integerDiv
  mod = integerMod
  quotRem n d = if isSmall n then let { !q = quot n d; !r = rem n d } in (q, r) else integerQuotRem n d
  divMod n d = if isSmall n then let { !q = div n d; !r = mod n d } in (q, r) else largeDivMod n d
  toInteger n = n
  commonDivisor = integerGcd

-- | Whether dividing it twice takes less time than making a pair.
isSmall :: Integer -> Bool
isSmall n = n < 0x3fffffffffffffff && n > negate 0x3fffffffffffffff
{-# INLINE isSmall #-}

largeDivMod :: Integer -> Integer -> (Integer, Integer)
largeDivMod n d = case integerQuotRem n d of
  truncated@(q, r)
    | if d > 0 then r < 0 else r > 0 -> let { !below = q - 1; !excess = r + d } in (below, excess)
    | otherwise -> truncated

-- * Ratios

(%) :: Integral a => a -> a -> Ratio a
n % d = reduce (n * signum d) (abs d)

reduce :: Integral a => a -> a -> Ratio a
reduce n d
  | d == 0 = zeroDenominator
  | otherwise = (n `quot` common) :% (d `quot` common)
  where
    common = gcd n d

numerator, denominator :: Ratio a -> a
numerator (n :% _) = n
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (n :% d) == (n' :% d') = n == n' && d == d'

instance Integral a => Ord (Ratio a) where
  compare (n :% d) (n' :% d') = compare (n * d') (n' * d)

instance Integral a => Num (Ratio a) where
  (n :% d) + (n' :% d') = reduce (n * d' + n' * d) (d * d')
  (n :% d) - (n' :% d') = reduce (n * d' - n' * d) (d * d')
  (n :% d) * (n' :% d') = reduce (n * n') (d * d')
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Fractional (Ratio a) where
  (n :% d) / (n' :% d') = (n * d') % (d * n')
  recip (n :% d)
    | n == 0 = zeroDenominator
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = (fromIntegral q, r :% d)
    where
      (q, r) = quotRem n d

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) = showParen (precedence > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromIntegral n :% 1
  fromEnum = truncate
  enumFrom = fractionsFrom
  enumFromThen = fractionsFromThen
  enumFromTo = fractionsFromTo
  enumFromThenTo = fractionsFromThenTo

-- * Enumerating fractional numbers

-- Each element is computed from the first, so that rounding errors do not add up.
-- A limit reaches half a step further than it says.

fractionsFrom :: Fractional a => a -> [a]
fractionsFrom first = go 0
  where
    go !steps = let !x = first + steps in x : go (steps + 1)

fractionsFromThen, fractionsFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionsFromThen first second = go 0
  where
    step = second - first
    go !steps = let !x = first + steps * step in x : go (steps + 1)
fractionsFromTo first limit = takeWhile (<= limit + 1 / 2) (fractionsFrom first)

fractionsFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionsFromThenTo first second limit = takeWhile within (fractionsFromThen first second)
  where
    reach = limit + (second - first) / 2
    within x = if second >= first then x <= reach else x >= reach
