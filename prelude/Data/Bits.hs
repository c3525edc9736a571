{-# LANGUAGE BangPatterns, DerivingStrategies, GeneralizedNewtypeDeriving #-}
-- | Bitwise operations on integers, which behave as if in two's complement.
module Data.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized
  , {-# YIELDING #-} oneBits, (.^.), (.<<.), (.>>.), (!<<.), (!>>.), And (..), Ior (..), Xor (..), Iff (..)
  ) where

import Heddle.Exception (ArithException (Overflow), throw)
import Heddle.Prim
import Heddle.Word

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 8 .<<., .>>., !<<., !>>.
infixl 6 `xor`, .^.
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR, rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize, popCount :: a -> Int
  isSigned :: a -> Bool
  shift x count = if count >= 0 then shiftL x count else shiftR x (negate count)
  shiftL x count = shift x count
  shiftR x count = shift x (negate count)
  unsafeShiftL x count = shiftL x count
  unsafeShiftR x count = shiftR x count
  rotate x count = if count >= 0 then rotateL x count else rotateR x (negate count)
  rotateL x count = rotate x count
  rotateR x count = rotate x (negate count)
  zeroBits = clearBit (bit 0) 0
  setBit x position = x .|. bit position
  clearBit x position = x .&. complement (bit position)
  complementBit x position = x `xor` bit position
  bitSize x = maybe (error "bitSize is undefined") id (bitSizeMaybe x)

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) [finiteBitSize x - 1, finiteBitSize x - 2 .. 0])
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault position = 1 `shiftL` position

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x position = x .&. bit position /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = length (takeWhile (/= 0) (iterate (\rest -> rest .&. (rest - 1)) x))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | x < 0 && not (isSigned converted) = Nothing
  | otherwise = if toInteger converted == toInteger x then Just converted else Nothing
  where
    converted = fromIntegral x

oneBits :: FiniteBits a => a
oneBits = complement zeroBits

(.^.) :: Bits a => a -> a -> a
(.^.) = xor

(.<<.), (.>>.), (!<<.), (!>>.) :: Bits a => a -> Int -> a
(.<<.) = shiftL
(.>>.) = shiftR
(!<<.) = unsafeShiftL
(!>>.) = unsafeShiftR

foreign import prim "intPopCount" intPopCount :: Int -> Int
foreign import prim "intLeadingZeros" intLeadingZeros :: Int -> Int
foreign import prim "intTrailingZeros" intTrailingZeros :: Int -> Int
foreign import prim "wordLess" unsignedLess :: Int -> Int -> Bool
foreign import prim "integerAnd" integerAnd :: Integer -> Integer -> Integer
foreign import prim "integerOr" integerOr :: Integer -> Integer -> Integer
foreign import prim "integerXor" integerXor :: Integer -> Integer -> Integer
foreign import prim "integerPopCount" integerPopCount :: Integer -> Int

-- | A shift by a count outside 0 to 63 gives this if it is too great, and is an error if it is negative.
shiftedOut :: Int -> Int -> Int
shiftedOut count result = if count < 0 then throw Overflow else result
{-# NOINLINE shiftedOut #-}

instance Bits Int where
  (.&.) = intAnd
  (.|.) = intOr
  xor = intXor
  complement x = intXor x (-1)
  shiftL !x count = if unsignedLess count 64 then intShiftLeft x count else shiftedOut count 0
  shiftR x count = if unsignedLess count 64 then intShiftRight x count else shiftedOut count (intShiftRight x 63)
  unsafeShiftL x count = intShiftLeft x (intAnd count 63)
  unsafeShiftR x count = intShiftRight x (intAnd count 63)
  rotate x count = intShiftLeft x (intAnd count 63) `intOr` intShiftRightLogical x (intAnd (negate count) 63)
  zeroBits = 0
  bit position = shiftL 1 position
  testBit x position = intAnd x (bit position) /= 0
  popCount = intPopCount
  bitSizeMaybe _ = Just 64
  isSigned _ = True

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = intLeadingZeros
  countTrailingZeros = intTrailingZeros

instance Bits Word where
  Word x .&. Word y = Word (intAnd x y)
  Word x .|. Word y = Word (intOr x y)
  xor (Word x) (Word y) = Word (intXor x y)
  complement (Word x) = Word (complement x)
  shiftL (Word x) count = Word (shiftL x count)
  shiftR (Word !x) count = Word (if unsignedLess count 64 then intShiftRightLogical x count else shiftedOut count 0)
  unsafeShiftL (Word x) count = Word (unsafeShiftL x count)
  unsafeShiftR (Word x) count = Word (intShiftRightLogical x (intAnd count 63))
  rotate (Word x) count = Word (rotate x count)
  zeroBits = Word 0
  bit position = Word (bit position)
  testBit (Word x) position = testBit x position
  popCount (Word x) = intPopCount x
  bitSizeMaybe _ = Just 64
  isSigned _ = False

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros (Word x) = intLeadingZeros x
  countTrailingZeros (Word x) = intTrailingZeros x

instance Bits Integer where
  x .&. y = if x == 0 then 0 else integerAnd x y
  x .|. y = if x == -1 then -1 else integerOr x y
  xor = integerXor
  complement x = -1 - x
  shiftL x count = if count >= 0 then integerShiftLeft x count else throw Overflow
  shiftR x count = if count >= 0 then integerShiftRight x count else throw Overflow
  rotate x count = shift x count
  zeroBits = 0
  bit position = shiftL 1 position
  testBit !x position = position >= 0 && odd (integerShiftRight x position)
  popCount = integerPopCount
  bitSizeMaybe _ = Nothing
  bitSize _ = error "Data.Bits.bitSize(Integer)"
  isSigned _ = True

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x count = x && count == 0
  rotate x _ = x
  bit position = position == 0
  testBit x position = x && position == 0
  popCount = fromEnum
  bitSizeMaybe _ = Just 1
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1

-- * A monoid for each operation

newtype And a = And {getAnd :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (And a) where
  (<>) = (.&.)

instance FiniteBits a => Monoid (And a) where
  mempty = oneBits

newtype Ior a = Ior {getIor :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (Ior a) where
  (<>) = (.|.)

instance Bits a => Monoid (Ior a) where
  mempty = zeroBits

newtype Xor a = Xor {getXor :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (Xor a) where
  (<>) = xor

instance Bits a => Monoid (Xor a) where
  mempty = zeroBits

newtype Iff a = Iff {getIff :: a}
  deriving stock (Show, Read)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance FiniteBits a => Semigroup (Iff a) where
  (<>) = \x y -> complement (xor x y)

instance FiniteBits a => Monoid (Iff a) where
  mempty = oneBits
