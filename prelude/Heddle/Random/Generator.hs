{-# LANGUAGE BangPatterns #-}
-- | Sources of random bits, and the standard one: SplitMix (Steele, Lea and Flood, 2014).
module Heddle.Random.Generator
  (RandomGen (..), StdGen, mkStdGen, upTo, scaledBelow, scaledUpTo, script, isScripted, offsetBelow, tally, mostChoices) where

import Control.DeepSeq (NFData (..), rwhnf)
import Data.Bits
import Data.Word

-- | An instance gives 'split', and 'genWord32' or 'next'.
class RandomGen g where
  next :: g -> (Int, g)
  next generator = case genWord64 generator of (bits, rest) -> (fromInteger (low + toInteger bits `mod` count), rest)
    where (low, count) = spanOf generator
  genRange :: g -> (Int, Int)
  genRange _ = (minBound, maxBound)
  genWord8 :: g -> (Word8, g)
  genWord8 = narrowed . genWord32
  genWord16 :: g -> (Word16, g)
  genWord16 = narrowed . genWord32
  -- Draws digits until they have a thousand times as many values as the result, to keep the bias small.
  genWord32 :: g -> (Word32, g)
  genWord32 generator = draw 1 0 generator
    where
      (low, count) = spanOf generator
      draw values total current
        | values >= 1000 * 2 ^ (32 :: Int) = (fromInteger total, current)
        | otherwise = case next current of (digit, rest) -> draw (values * count) (total * count + toInteger digit - low) rest
  genWord64 :: g -> (Word64, g)
  genWord64 generator = (fromIntegral high `shiftL` 32 .|. fromIntegral low, final)
    where
      (low, middle) = genWord32 generator
      (high, final) = genWord32 middle
  -- These two give a number from 0 to their argument.
  genWord32R :: Word32 -> g -> (Word32, g)
  genWord32R top = narrowed . scaledUpTo (toInteger top)
  genWord64R :: Word64 -> g -> (Word64, g)
  genWord64R = upTo genWord64
  split :: g -> (g, g)
  -- No program sees this. It tells 'StdGen', which alone can be a 'script', from other generators.
  asStandard :: g -> Maybe (StdGen -> g, g -> StdGen)
  asStandard _ = Nothing

-- | The least result of 'next', and how many there are.
spanOf :: RandomGen g => g -> (Integer, Integer)
spanOf generator = case genRange generator of (low, high) -> (toInteger low, toInteger high - toInteger low + 1)

narrowed :: (Integral a, Num b) => (a, g) -> (b, g)
narrowed (bits, generator) = let narrow = fromIntegral bits in narrow `seq` (narrow, generator)

-- | Keeps as many low bits as the limit needs, and tries again if the result is too large.
upTo :: (Bits bits, Integral bits) => (g -> (bits, g)) -> Word64 -> g -> (Word64, g)
upTo draw limit = attempt
  where
    !mask = fromIntegral ((maxBound :: Word64) `shiftR` countLeadingZeros (limit .|. 1))
    attempt generator = case draw generator of
      (bits, rest) -> let !offset = fromIntegral (bits .&. mask) in if offset > limit then attempt rest else (offset, rest)

-- | Lemire's method: the high half of a product, unless its low half shows that it would be biased.
scaledBelow :: Int -> (g -> (Integer, g)) -> Integer -> g -> (Integer, g)
scaledBelow size draw count = attempt
  where
    threshold = bit size `rem` count
    attempt generator = case draw generator of
      (bits, rest) -> case (bits * count) `quotRem` bit size of
        (high, low) -> if low < threshold then attempt rest else (high, rest)

-- | For a limit of up to 32 bits.
scaledUpTo :: RandomGen g => Integer -> g -> (Integer, g)
scaledUpTo limit = scaledBelow 32 (narrowed . genWord32) (limit + 1)

-- | A counter, and the odd step by which it advances.
data StdGen = StdGen !Word64 !Word64 deriving Eq

instance Show StdGen where
  showsPrec precedence (StdGen counter step) = showParen (precedence > 10) $
    showString "StdGen {unStdGen = SMGen " . shows counter . showChar ' ' . shows step . showChar '}'

instance NFData StdGen where
  rnf = rwhnf

instance RandomGen StdGen where
  next = narrowed . genWord64
  genWord32 = narrowed . genWord64
  genWord64 (StdGen counter step) = bits `seq` (bits, StdGen advanced (step .|. 1))
    where
      advanced = counter + step
      bits = scramble advanced
  split (StdGen counter step) = (StdGen twice (step .|. 1), StdGen (scramble once) (stepFrom twice))
    where
      once = counter + step
      twice = once + step
  asStandard _ = Just (id, id)

mkStdGen :: Int -> StdGen
mkStdGen number = StdGen (scramble seed) (stepFrom (seed + goldenRatio))
  where
    seed = fromIntegral number
    goldenRatio = 0x9e3779b97f4a7c15

foldDown :: Int -> Word64 -> Word64
foldDown distance bits = bits `xor` (bits `shiftR` distance)

foreign import prim "intScramble" scramble :: Word64 -> Word64

-- | An odd step whose neighbouring bits differ often enough.
stepFrom :: Word64 -> Word64
stepFrom seed = if popCount (foldDown 1 step) >= 24 then step else step `xor` 0xaaaaaaaaaaaaaaaa
  where step = (foldDown 31 . (* 0x94d049bb133111eb) . foldDown 27 . (* 0xbf58476d1ce4e5b9) . foldDown 30) seed .|. 1

-- * Scripts
--
-- A search finds out what a sampler can give by running it on scripts. A script is a 'StdGen' with an even step. Its
-- counter holds the answers to come, as digits in a mixed radix, and its step tallies the questions so far. Asked for
-- plain bits, it turns into an ordinary generator.

-- | A draw from a wider range gives only a few of its values.
mostChoices :: Int
mostChoices = 64

asked, sampled, onePath :: Word64
asked = 2
sampled = 4
onePath = 8

script :: Int -> StdGen
script answers = StdGen (fromIntegral answers) onePath

isScripted :: RandomGen g => g -> Bool
isScripted generator = case asStandard generator of
  Just (_, outOf) | StdGen _ step <- outOf generator -> step .&. 1 == 0
  Nothing -> False
{-# INLINE isScripted #-}

-- | A script's next answer, as a number below the count.
offsetBelow :: RandomGen g => Integer -> g -> (Integer, g)
offsetBelow count generator = (offsets !! fromIntegral digit, into (StdGen later (paths * onePath .|. flags .|. spent)))
  where
    Just (into, outOf) = asStandard generator
    StdGen answers step = outOf generator
    isWide = count > toInteger mostChoices
    offsets = if isWide then [0, count - 1, count `div` 2, 1, count `div` 3] else [0 .. count - 1]
    (later, digit) = answers `quotRem` fromIntegral (length offsets)
    paths = step `quot` onePath * fromIntegral (length offsets)
    flags = step .&. sampled .|. asked .|. (if isWide then sampled else 0)
    -- A sampler that draws until it likes the result must not get the same answer for ever.
    spent = if paths > bit 20 then 1 else 0

-- | How many scripts answer the questions that this one was asked, and whether they cover every range.
tally :: StdGen -> Maybe (Int, Bool)
tally (StdGen _ step)
  | step .&. (asked .|. 1) == asked = Just (fromIntegral (step `quot` onePath), step .&. sampled == 0)
  | otherwise = Nothing
