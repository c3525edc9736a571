{-# LANGUAGE ScopedTypeVariables #-}
-- | How numbers, characters and lists are generated and shrunk. A shrinker lists its boldest guesses first.
module Heddle.QuickCheck.Basic
  ( arbitrarySizedIntegral, arbitrarySizedNatural, arbitrarySizedFractional, arbitrarySizedBoundedIntegral
  , arbitraryBoundedIntegral, arbitraryBoundedRandom, arbitraryBoundedEnum
  , arbitraryUnicodeChar, arbitraryASCIIChar, arbitraryPrintableChar
  , shrinkNothing, shrinkList, shrinkMapBy, shrinkIntegral, shrinkRealFrac, shrinkDecimal, shrinkChar
  , {-# YIELDING #-} shrinkBoundedEnum
  ) where

import Data.Char
import Data.List (inits, nub, tails)
import Data.Ratio
import System.Random (Random)
import Test.QuickCheck.Gen

arbitrarySizedIntegral, arbitrarySizedNatural :: Integral a => Gen a
arbitrarySizedIntegral = sized $ \size -> fromIntegral <$> chooseInt (-size, size)
arbitrarySizedNatural = sized $ \size -> fromIntegral <$> chooseInt (0, size)

arbitrarySizedFractional :: Fractional a => Gen a
arbitrarySizedFractional = sized $ \size -> do
  parts <- chooseInteger (1, 10 ^ (13 :: Int))
  taken <- chooseInteger (-parts * toInteger size, parts * toInteger size)
  pure (fromRational (taken % parts))

arbitraryBoundedIntegral :: (Bounded a, Integral a) => Gen a
arbitraryBoundedIntegral = chooseBoundedIntegral (minBound, maxBound)

-- | The number of bits grows with the size, and every value is possible by size 80.
arbitrarySizedBoundedIntegral :: forall a. (Bounded a, Integral a) => Gen a
arbitrarySizedBoundedIntegral = sized $ \size ->
  let reach = 2 ^ min width (size * max 40 width `div` 80) in fromInteger <$> chooseInteger (max low (-reach), min high reach)
  where
    (low, high) = (toInteger (minBound :: a), toInteger (maxBound :: a))
    width = length (takeWhile (> 0) (iterate (`quot` 2) (high - low)))

arbitraryBoundedRandom :: (Bounded a, Random a) => Gen a
arbitraryBoundedRandom = choose (minBound, maxBound)

arbitraryBoundedEnum :: (Bounded a, Enum a) => Gen a
arbitraryBoundedEnum = chooseEnum (minBound, maxBound)

arbitraryUnicodeChar, arbitraryASCIIChar, arbitraryPrintableChar :: Gen Char
arbitraryUnicodeChar = arbitraryBoundedEnum `suchThat` ((`notElem` [Surrogate, NotAssigned]) . generalCategory)
arbitraryASCIIChar = chooseEnum ('\0', '\127')
arbitraryPrintableChar = frequency [(3, arbitraryASCIIChar), (1, arbitraryUnicodeChar)] `suchThat` isPrint

shrinkNothing :: a -> [a]
shrinkNothing _ = []

shrinkMapBy :: (a -> b) -> (b -> a) -> (a -> [a]) -> b -> [b]
shrinkMapBy to from shrinker = map to . shrinker . from

halvings :: Integral a => a -> [a]
halvings = takeWhile (/= 0) . iterate (`quot` 2)

-- | Leaves out the whole, a half, a quarter and so on, and then shrinks one element.
shrinkList :: (a -> [a]) -> [a] -> [[a]]
shrinkList shrinker list =
  [take start list ++ drop (start + gap) list | gap <- halvings count, start <- [0, gap .. count - gap]]
    ++ [before ++ smaller : after | (before, element : after) <- zip (inits list) (tails list), smaller <- shrinker element]
  where count = length list

shrinkIntegral :: Integral a => a -> [a]
shrinkIntegral number = [-number | number < 0, -number > 0] ++ map (number -) (halvings number)

-- | Towards whole numbers, and then towards simpler fractions.
shrinkRealFrac :: RealFrac a => a -> [a]
shrinkRealFrac number
  | isUnbounded number = [0]
  | otherwise = [-number | number < 0] ++ filter (/= number) (map fromRational (nub (wholes ++ fractions)))
  where
    exact = toRational number
    wholes = map fromInteger (shrinkIntegral (truncate exact) ++ [truncate exact])
    fractions = [truncate (exact * fromInteger parts) % parts | parts <- reverse (drop 1 (halvings (denominator exact)))]

-- | Towards numbers with few decimal places.
shrinkDecimal :: RealFrac a => a -> [a]
shrinkDecimal number
  | isUnbounded number = [0]
  | otherwise = filter (\smaller -> abs smaller < abs number) (concatMap inUnits (take 6 (iterate (* 10) 1)))
  where
    inUnits parts = [fromRational (units % parts) | parts == 1 || nearest `rem` 10 /= 0, units <- nearest : shrinkIntegral nearest]
      where nearest = round (toRational number * fromInteger parts)

-- | An infinity, or not a number.
isUnbounded :: RealFrac a => a -> Bool
isUnbounded number = number - number /= 0

shrinkBoundedEnum :: (Bounded a, Enum a, Eq a) => a -> [a]
shrinkBoundedEnum value = takeWhile (/= value) [minBound ..]

shrinkChar :: Char -> [Char]
shrinkChar char = filter (\other -> oddness other < oddness char) (nub ("abc" ++ [toLower char | isUpper char] ++ "ABC123 \n"))
  where oddness c = (length (takeWhile (\isKind -> not (isKind c)) [isLower, isUpper, isDigit, (== ' '), isSpace]), c)
