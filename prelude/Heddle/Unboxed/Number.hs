{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | GHC's primitives on numbers and characters.
module Heddle.Unboxed.Number where

import Data.Bits
import GHC.Float (double2Float, float2Double)
import Heddle.Prim (coerce, dataToTag, intShiftLeft, intShiftRight, intShiftRightLogical, ord, unsafeChr)
import Heddle.Unboxed
import Heddle.Word

infixl 7 *#, *##, /##
infixl 6 +#, -#, +##, -##
infix 4 ==#, /=#, <#, <=#, >#, >=#, ==##, /=##, <##, <=##, >##, >=##

-- | 1 or 0.
truth :: Bool -> Int#
truth holds = if holds then 1# else 0#

isTrue# :: Int# -> Bool
isTrue# (Int# n) = n == 1

tagToEnum# :: Enumeration a => Int# -> a
tagToEnum# (Int# tag) = constructors !! tag

dataToTag# :: a -> Int#
dataToTag# x = Int# (dataToTag x)

-- * Int

(+#), (-#), (*#), quotInt#, remInt#, divInt#, modInt#, andI#, orI#, xorI# :: Int# -> Int# -> Int#
(+#) (Int# x) (Int# y) = Int# (x + y)
(-#) (Int# x) (Int# y) = Int# (x - y)
(*#) (Int# x) (Int# y) = Int# (x * y)
quotInt# (Int# x) (Int# y) = Int# (quot x y)
remInt# (Int# x) (Int# y) = Int# (rem x y)
divInt# (Int# x) (Int# y) = Int# (div x y)
modInt# (Int# x) (Int# y) = Int# (mod x y)
andI# (Int# x) (Int# y) = Int# (x .&. y)
orI# (Int# x) (Int# y) = Int# (x .|. y)
xorI# (Int# x) (Int# y) = Int# (xor x y)

uncheckedIShiftL#, uncheckedIShiftRA#, uncheckedIShiftRL#, iShiftL#, iShiftRA#, iShiftRL# :: Int# -> Int# -> Int#
uncheckedIShiftL# (Int# x) (Int# y) = Int# (intShiftLeft x (y .&. 63))
uncheckedIShiftRA# (Int# x) (Int# y) = Int# (intShiftRight x (y .&. 63))
uncheckedIShiftRL# (Int# x) (Int# y) = Int# (intShiftRightLogical x (y .&. 63))
iShiftL# (Int# x) (Int# y) = Int# (shiftL x y)
iShiftRA# (Int# x) (Int# y) = Int# (shiftR x y)
iShiftRL# (Int# x) (Int# y) = Int# (coerce (shiftR (Word x) y))

(==#), (/=#), (<#), (<=#), (>#), (>=#) :: Int# -> Int# -> Int#
(==#) (Int# x) (Int# y) = truth (x == y)
(/=#) (Int# x) (Int# y) = truth (x /= y)
(<#) (Int# x) (Int# y) = truth (x < y)
(<=#) (Int# x) (Int# y) = truth (x <= y)
(>#) (Int# x) (Int# y) = truth (x > y)
(>=#) (Int# x) (Int# y) = truth (x >= y)

negateInt#, notI#, narrow8Int#, narrow16Int#, narrow32Int# :: Int# -> Int#
negateInt# (Int# x) = Int# (negate x)
notI# (Int# x) = Int# (complement x)
narrow8Int# (Int# x) = Int# (shiftR (shiftL x 56) 56)
narrow16Int# (Int# x) = Int# (shiftR (shiftL x 48) 48)
narrow32Int# (Int# x) = Int# (shiftR (shiftL x 32) 32)

-- | The second part of a sum or a difference says whether it has overflowed.
quotRemInt#, addIntC#, subIntC# :: Int# -> Int# -> (# Int#, Int# #)
quotRemInt# x y = (# quotInt# x y, remInt# x y #)
addIntC# (Int# x) (Int# y) = (# Int# (x + y), truth (toInteger x + toInteger y /= toInteger (x + y)) #)
subIntC# (Int# x) (Int# y) = (# Int# (x - y), truth (toInteger x - toInteger y /= toInteger (x - y)) #)

mulIntMayOflo# :: Int# -> Int# -> Int#
mulIntMayOflo# (Int# x) (Int# y) = truth (toInteger x * toInteger y /= toInteger (x * y))

-- * Word

plusWord#, minusWord#, timesWord#, quotWord#, remWord#, and#, or#, xor# :: Word# -> Word# -> Word#
plusWord# (Word# x) (Word# y) = Word# (x + y)
minusWord# (Word# x) (Word# y) = Word# (x - y)
timesWord# (Word# x) (Word# y) = Word# (x * y)
quotWord# (Word# x) (Word# y) = Word# (quot x y)
remWord# (Word# x) (Word# y) = Word# (rem x y)
and# (Word# x) (Word# y) = Word# (x .&. y)
or# (Word# x) (Word# y) = Word# (x .|. y)
xor# (Word# x) (Word# y) = Word# (xor x y)

uncheckedShiftL#, uncheckedShiftRL#, shiftL#, shiftRL# :: Word# -> Int# -> Word#
uncheckedShiftL# (Word# x) (Int# y) = Word# (shiftL x (y .&. 63))
uncheckedShiftRL# (Word# x) (Int# y) = Word# (shiftR x (y .&. 63))
shiftL# (Word# x) (Int# y) = Word# (shiftL x y)
shiftRL# (Word# x) (Int# y) = Word# (shiftR x y)

eqWord#, neWord#, ltWord#, leWord#, gtWord#, geWord# :: Word# -> Word# -> Int#
eqWord# (Word# x) (Word# y) = truth (x == y)
neWord# (Word# x) (Word# y) = truth (x /= y)
ltWord# (Word# x) (Word# y) = truth (x < y)
leWord# (Word# x) (Word# y) = truth (x <= y)
gtWord# (Word# x) (Word# y) = truth (x > y)
geWord# (Word# x) (Word# y) = truth (x >= y)

not#, popCnt#, clz#, ctz#, narrow8Word#, narrow16Word#, narrow32Word# :: Word# -> Word#
not# (Word# x) = Word# (complement x)
popCnt# (Word# x) = Word# (Word (popCount x))
clz# (Word# x) = Word# (Word (countLeadingZeros x))
ctz# (Word# x) = Word# (Word (countTrailingZeros x))
narrow8Word# (Word# x) = Word# (x .&. 0xFF)
narrow16Word# (Word# x) = Word# (x .&. 0xFFFF)
narrow32Word# (Word# x) = Word# (x .&. 0xFFFFFFFF)

-- | The high word, then the low.
timesWord2# :: Word# -> Word# -> (# Word#, Word# #)
timesWord2# (Word# x) (Word# y) = (# Word# (fromInteger (shiftR (toInteger x * toInteger y) 64)), Word# (x * y) #)

-- * Double

(+##), (-##), (*##), (/##), (**##) :: Double# -> Double# -> Double#
(+##) (Double# x) (Double# y) = Double# (x + y)
(-##) (Double# x) (Double# y) = Double# (x - y)
(*##) (Double# x) (Double# y) = Double# (x * y)
(/##) (Double# x) (Double# y) = Double# (x / y)
(**##) (Double# x) (Double# y) = Double# (x ** y)

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
(==##) (Double# x) (Double# y) = truth (x == y)
(/=##) (Double# x) (Double# y) = truth (x /= y)
(<##) (Double# x) (Double# y) = truth (x < y)
(<=##) (Double# x) (Double# y) = truth (x <= y)
(>##) (Double# x) (Double# y) = truth (x > y)
(>=##) (Double# x) (Double# y) = truth (x >= y)

negateDouble#, fabsDouble#, expDouble#, logDouble#, sqrtDouble#, sinDouble#, cosDouble#, tanDouble#, asinDouble#,
  acosDouble#, atanDouble#, sinhDouble#, coshDouble#, tanhDouble# :: Double# -> Double#
negateDouble# (Double# x) = Double# (negate x)
fabsDouble# (Double# x) = Double# (abs x)
expDouble# (Double# x) = Double# (exp x)
logDouble# (Double# x) = Double# (log x)
sqrtDouble# (Double# x) = Double# (sqrt x)
sinDouble# (Double# x) = Double# (sin x)
cosDouble# (Double# x) = Double# (cos x)
tanDouble# (Double# x) = Double# (tan x)
asinDouble# (Double# x) = Double# (asin x)
acosDouble# (Double# x) = Double# (acos x)
atanDouble# (Double# x) = Double# (atan x)
sinhDouble# (Double# x) = Double# (sinh x)
coshDouble# (Double# x) = Double# (cosh x)
tanhDouble# (Double# x) = Double# (tanh x)

-- * Float

plusFloat#, minusFloat#, timesFloat#, divideFloat#, powerFloat# :: Float# -> Float# -> Float#
plusFloat# (Float# x) (Float# y) = Float# (x + y)
minusFloat# (Float# x) (Float# y) = Float# (x - y)
timesFloat# (Float# x) (Float# y) = Float# (x * y)
divideFloat# (Float# x) (Float# y) = Float# (x / y)
powerFloat# (Float# x) (Float# y) = Float# (x ** y)

eqFloat#, neFloat#, ltFloat#, leFloat#, gtFloat#, geFloat# :: Float# -> Float# -> Int#
eqFloat# (Float# x) (Float# y) = truth (x == y)
neFloat# (Float# x) (Float# y) = truth (x /= y)
ltFloat# (Float# x) (Float# y) = truth (x < y)
leFloat# (Float# x) (Float# y) = truth (x <= y)
gtFloat# (Float# x) (Float# y) = truth (x > y)
geFloat# (Float# x) (Float# y) = truth (x >= y)

negateFloat#, fabsFloat#, expFloat#, logFloat#, sqrtFloat#, sinFloat#, cosFloat#, tanFloat# :: Float# -> Float#
negateFloat# (Float# x) = Float# (negate x)
fabsFloat# (Float# x) = Float# (abs x)
expFloat# (Float# x) = Float# (exp x)
logFloat# (Float# x) = Float# (log x)
sqrtFloat# (Float# x) = Float# (sqrt x)
sinFloat# (Float# x) = Float# (sin x)
cosFloat# (Float# x) = Float# (cos x)
tanFloat# (Float# x) = Float# (tan x)

-- * Characters

eqChar#, neChar#, ltChar#, leChar#, gtChar#, geChar# :: Char# -> Char# -> Int#
eqChar# (Char# x) (Char# y) = truth (x == y)
neChar# (Char# x) (Char# y) = truth (x /= y)
ltChar# (Char# x) (Char# y) = truth (x < y)
leChar# (Char# x) (Char# y) = truth (x <= y)
gtChar# (Char# x) (Char# y) = truth (x > y)
geChar# (Char# x) (Char# y) = truth (x >= y)

unpackCString# :: Addr# -> String
unpackCString# (Addr# text) = takeWhile (/= '\0') text

indexCharOffAddr# :: Addr# -> Int# -> Char#
indexCharOffAddr# (Addr# text) (Int# offset) = Char# ((text ++ "\0") !! offset)

-- * Conversions

ord# :: Char# -> Int#
ord# (Char# x) = Int# (ord x)

chr# :: Int# -> Char#
chr# (Int# x) = Char# (unsafeChr x)

int2Word# :: Int# -> Word#
int2Word# (Int# x) = Word# (Word x)

word2Int# :: Word# -> Int#
word2Int# (Word# x) = Int# (coerce x)

int2Double# :: Int# -> Double#
int2Double# (Int# x) = Double# (fromIntegral x)

int2Float# :: Int# -> Float#
int2Float# (Int# x) = Float# (fromIntegral x)

word2Double# :: Word# -> Double#
word2Double# (Word# x) = Double# (fromIntegral x)

double2Int# :: Double# -> Int#
double2Int# (Double# x) = Int# (truncate x)

float2Int# :: Float# -> Int#
float2Int# (Float# x) = Int# (truncate x)

double2Float# :: Double# -> Float#
double2Float# (Double# x) = Float# (double2Float x)

float2Double# :: Float# -> Double#
float2Double# (Float# x) = Double# (float2Double x)
