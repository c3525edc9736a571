-- | Generators of test data.
module Test.QuickCheck.Gen
  ( Gen (..), variant, sized, getSize, resize, scale, generate, sample, sample'
  , choose, chooseAny, chooseEnum, chooseInt, chooseInteger, chooseBoundedIntegral, chooseWord64, chooseInt64, chooseUpTo
  , suchThat, suchThatMap, suchThatMaybe, oneof, frequency, elements, growingElements, sublistOf, shuffle
  , listOf, listOf1, vectorOf, infiniteListOf
  ) where

import Control.Monad (ap, filterM, replicateM)
import Control.Monad.Fix (MonadFix (..), fix)
import Data.Int (Int64)
import Data.List (sortOn)
import Data.Maybe (fromJust, isJust)
import Data.Word (Word64)
import System.Random
import Test.QuickCheck.Random

-- | A value for each seed and size. The parts of a value have seeds of their own, so it is built lazily.
newtype Gen a = MkGen {unGen :: QCGen -> Int -> a}

instance Functor Gen where
  fmap f gen = MkGen $ \seed size -> f (unGen gen seed size)

instance Applicative Gen where
  pure value = MkGen $ \_ _ -> value
  (<*>) = ap

instance Monad Gen where
  gen >>= continue = MkGen $ \seed size -> unGen (continue (unGen gen (left seed) size)) (right seed) size

instance MonadFix Gen where
  mfix f = MkGen $ \seed size -> fix (\value -> unGen (f value) seed size)

variant :: Integral n => n -> Gen a -> Gen a
variant number gen = MkGen $ \seed -> unGen gen $! integerVariant (toInteger number) seed

sized :: (Int -> Gen a) -> Gen a
sized genFor = MkGen $ \seed size -> unGen (genFor size) seed size

getSize :: Gen Int
getSize = sized pure

resize :: Int -> Gen a -> Gen a
resize size gen
  | size < 0 = error "Test.QuickCheck.resize: negative size"
  | otherwise = MkGen $ \seed _ -> unGen gen seed size

scale :: (Int -> Int) -> Gen a -> Gen a
scale f gen = sized $ \size -> resize (f size) gen

generate :: Gen a -> IO a
generate gen = (\seed -> unGen gen seed 30) <$> newQCGen

sample' :: Gen a -> IO [a]
sample' gen = generate (mapM (`resize` gen) [0, 2 .. 20])

sample :: Show a => Gen a -> IO ()
sample gen = sample' gen >>= mapM_ print

choose :: Random a => (a, a) -> Gen a
choose range = MkGen $ \seed _ -> fst (randomR range seed)

chooseAny :: Random a => Gen a
chooseAny = MkGen $ \seed _ -> fst (random seed)

chooseInt :: (Int, Int) -> Gen Int
chooseInt = choose

chooseInteger :: (Integer, Integer) -> Gen Integer
chooseInteger = choose

chooseInt64 :: (Int64, Int64) -> Gen Int64
chooseInt64 = choose

chooseWord64 :: (Word64, Word64) -> Gen Word64
chooseWord64 = choose

chooseUpTo :: Word64 -> Gen Word64
chooseUpTo high = choose (0, high)

chooseEnum :: Enum a => (a, a) -> Gen a
chooseEnum (low, high) = toEnum <$> chooseInt (fromEnum low, fromEnum high)

chooseBoundedIntegral :: (Bounded a, Integral a) => (a, a) -> Gen a
chooseBoundedIntegral (low, high) = fromInteger <$> chooseInteger (toInteger low, toInteger high)

-- | Tries ever larger sizes, since the small values may hold none that will do.
suchThat :: Gen a -> (a -> Bool) -> Gen a
suchThat gen isWanted = suchThatMaybe gen isWanted >>= maybe (scale (+ 1) (suchThat gen isWanted)) pure

suchThatMap :: Gen a -> (a -> Maybe b) -> Gen b
suchThatMap gen f = fromJust <$> suchThat (f <$> gen) isJust

-- | Tries once at each size up to twice the present one.
suchThatMaybe :: Gen a -> (a -> Bool) -> Gen (Maybe a)
suchThatMaybe gen isWanted = sized $ \size -> foldr attempt (pure Nothing) [size .. 2 * size]
  where attempt size orElse = resize size gen >>= \value -> if isWanted value then pure (Just value) else orElse

emptyList :: String -> a
emptyList function = error ("QuickCheck." ++ function ++ " used with empty list")

oneof :: [Gen a] -> Gen a
oneof [] = emptyList "oneof"
oneof gens = elements gens >>= id

frequency :: [(Int, Gen a)] -> Gen a
frequency weighted
  | null weighted = emptyList "frequency"
  | any (< 0) weights = error "QuickCheck.frequency: negative weight"
  | all (== 0) weights = error "QuickCheck.frequency: all weights were zero"
  | otherwise = chooseInt (1, sum weights) >>= \ticket -> head [gen | (upTo, (_, gen)) <- zip (scanl1 (+) weights) weighted, ticket <= upTo]
  where weights = map fst weighted

elements :: [a] -> Gen a
elements [] = emptyList "elements"
elements values = (values !!) <$> chooseInt (0, length values - 1)

-- | Chooses from a prefix that grows with the logarithm of the size, and is the whole list by size 100.
growingElements :: [a] -> Gen a
growingElements [] = emptyList "growingElements"
growingElements values = sized $ \size -> elements (take (max 1 (fifths size * length values `div` 5)) values)
  where fifths size = 1 + round (log (fromIntegral (max 1 size) :: Double))

sublistOf, shuffle :: [a] -> Gen [a]
sublistOf = filterM (const chooseAny)
shuffle values = map snd . sortOn fst . (`zip` values) <$> infiniteListOf (chooseAny :: Gen Int)

listOf, listOf1, infiniteListOf :: Gen a -> Gen [a]
listOf gen = sized $ \size -> chooseInt (0, size) >>= (`vectorOf` gen)
listOf1 gen = sized $ \size -> chooseInt (1, max 1 size) >>= (`vectorOf` gen)
infiniteListOf = sequence . repeat

vectorOf :: Int -> Gen a -> Gen [a]
vectorOf = replicateM
