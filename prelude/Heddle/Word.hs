{-# LANGUAGE NoImplicitPrelude #-}

-- | 'Word': the 64 bits of an 'Int', read as unsigned.
module Heddle.Word (Word (..)) where

import Heddle.Base
import Heddle.Enum
import Heddle.Ix
import Heddle.Num
import Heddle.Real
import Heddle.Show
import Heddle.Tuple ()

newtype Word = Word Int

foreign import prim "wordLess" wordLess :: Word -> Word -> Bool
foreign import prim "wordQuot" wordQuot :: Word -> Word -> Word
foreign import prim "wordRem" wordRem :: Word -> Word -> Word
foreign import prim "wordToInteger" wordToInteger :: Word -> Integer

instance Eq Word where
  Word x == Word y = x == y
  Word x /= Word y = x /= y

instance Ord Word where
  compare x y = if wordLess x y then LT else if x == y then EQ else GT
  x < y = wordLess x y
  x <= y = not (wordLess y x)
  x > y = wordLess y x
  x >= y = not (wordLess x y)

instance Show Word where
  showsPrec _ n = showsInteger (wordToInteger n)

instance Num Word where
  Word x + Word y = Word (x + y)
  Word x - Word y = Word (x - y)
  Word x * Word y = Word (x * y)
  negate (Word x) = Word (negate x)
  abs n = n
  signum (Word x) = Word (if x == 0 then 0 else 1)
  fromInteger n = Word (integerToInt n)

instance Bounded Word where
  minBound = Word 0
  maxBound = Word (negate 1)

instance Enum Word where
  succ n = if n == maxBound then error "Prelude.Enum.succ{Word}: tried to take `succ' of maxBound" else n + 1
  pred n = if n == 0 then error "Prelude.Enum.pred{Word}: tried to take `pred' of minBound" else n - 1
  toEnum n
    | n >= 0 = Word n
    | otherwise = error ("Enum.toEnum{Word}: tag (" ++ show n ++ ") is outside of bounds (0,18446744073709551615)")
  fromEnum n@(Word x)
    | x >= 0 = x
    | otherwise = error ("Enum.fromEnum{Word}: value (" ++ show n ++ ") is outside of Int's bounds " ++ show (minBound :: Int, maxBound :: Int))
  enumFrom n = enumFromTo n maxBound
  enumFromThen m n = enumFromThenTo m n (if n >= m then maxBound else minBound)
  enumFromTo n limit = map fromInteger (enumFromTo (toInteger n) (toInteger limit))
  enumFromThenTo m n limit = map fromInteger (enumFromThenTo (toInteger m) (toInteger n) (toInteger limit))

instance Real Word where
  toRational n = wordToInteger n :% 1

instance Integral Word where
  quot = wordQuot
  rem = wordRem
  div = wordQuot
  mod = wordRem
  quotRem n d = let { q = wordQuot n d; r = wordRem n d } in q `seq` r `seq` (q, r)
  divMod = quotRem
  toInteger = wordToInteger

instance Ix Word where
  range = enumeratedRange
  unsafeIndex (Word low, _) (Word i) = i - low
  inRange = isBetween
