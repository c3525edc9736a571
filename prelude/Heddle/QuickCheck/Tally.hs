-- | How the tests that passed were spread over labels, classes and tables.
module Heddle.QuickCheck.Tally (Tally (..), noTests, record, shares, tableLines, Coverage (..), judgeCoverage) where

import Data.List (nub, sortOn)
import Data.Map.Strict (Map)
import qualified Data.Map.Strict as Map
import Data.Ord (Down (..))
import Heddle.QuickCheck.Trial
import Heddle.Testing (paragraphs)
import Numeric (showFFloat)

data Tally = Tally
  { passed :: !Int
  , byLabels :: !(Map [String] Int)
  , byClass :: !(Map String Int)
  , byTable :: !(Map String (Map String Int))
  , required :: !(Map (Maybe String, String) Double)
  }

noTests :: Tally
noTests = Tally 0 Map.empty Map.empty Map.empty Map.empty

record :: Result -> Tally -> Tally
record result tally = Tally
  { passed = passed tally + 1
  , byLabels = count (labels result) (byLabels tally)
  , byClass = foldr count (byClass tally) (nub (classes result))
  , byTable = foldr (\(table, value) -> Map.insertWith (Map.unionWith (+)) table (Map.singleton value 1)) (byTable tally) (tables result)
  , required = foldr (\(table, name, share) -> Map.insertWith max (table, name) share) (required tally) (requiredCoverage result)
  }
  where
    count :: Ord key => key -> Map key Int -> Map key Int
    count key = Map.insertWith (+) key 1

-- | With enough decimal places to tell one test of so many from the next.
percentage :: Int -> Double -> String
percentage outOf share = showFFloat (Just places) (fromInteger (round (share * 100 * unit)) / unit) "%"
  where
    places = length (takeWhile (< outOf) (iterate (* 10) 100))
    unit = 10 ^ places

ratio :: Int -> Int -> Double
ratio part whole = fromIntegral part / fromIntegral (max 1 whole)

histogram :: Int -> Map String Int -> [String]
histogram outOf counts = [padded (percentage outOf (ratio count outOf)) ++ " " ++ name | (name, count) <- sortOn (Down . snd) (Map.toList counts)]
  where padded text = replicate (length (percentage outOf 0.5) - length text) ' ' ++ text

-- | A paragraph for the classes, one for each test's first label, one for its second, and so on.
shares :: Tally -> [String]
shares tally = paragraphs (map (histogram (passed tally)) (byClass tally : Map.elems byPlace))
  where
    byPlace = Map.fromListWith (Map.unionWith (+))
      [(place, Map.singleton name count) | (names, count) <- Map.toList (byLabels tally), (place, name) <- zip [0 :: Int ..] names]

-- | The tables, and then the requirements that were not met.
tableLines :: Tally -> [String]
tableLines tally = paragraphs (map table (Map.toList (byTable tally)) ++ [shortfalls])
  where
    table (name, counts) = (name ++ " (" ++ show (sum counts) ++ " in total):") : histogram (sum counts) counts
    shortfalls =
      [ maybe "Only " (\name -> "Table '" ++ name ++ "' had only ") inTable
          ++ percentage outOf (ratio count outOf) ++ " " ++ value ++ ", but expected " ++ percentage outOf share
      | ((inTable, value), share, count, outOf) <- requirements tally, ratio count outOf < share
      ]

-- | Each with its least share, how often it was seen, and out of how many.
requirements :: Tally -> [((Maybe String, String), Double, Int, Int)]
requirements tally =
  [ (key, share, Map.findWithDefault 0 value counts, maybe (passed tally) (const (sum counts)) table)
  | (key@(table, value), share) <- Map.toList (required tally)
  , let counts = maybe (byClass tally) (\name -> Map.findWithDefault Map.empty name (byTable tally)) table
  ]

data Coverage = Sufficient | Insufficient | Undecided

judgeCoverage :: Confidence -> Tally -> Coverage
judgeCoverage confidence tally
  | and [low >= tolerance confidence * share | (share, (low, _)) <- intervals] = Sufficient
  | or [high < share | (share, (_, high)) <- intervals] = Insufficient
  | otherwise = Undecided
  where
    intervals = [(share, wilson deviations count outOf) | (_, share, count, outOf) <- requirements tally]
    deviations = normalQuantile (0.5 / fromInteger (certainty confidence))

-- | Wilson's score interval for a proportion.
wilson :: Double -> Int -> Int -> (Double, Double)
wilson z count outOf = ((centre - spread) / weight, (centre + spread) / weight)
  where
    (n, seen) = (fromIntegral (max 1 outOf), ratio count outOf)
    centre = seen + z * z / (2 * n)
    spread = z * sqrt (seen * (1 - seen) / n + z * z / (4 * n * n))
    weight = 1 + z * z / n

-- | How many standard deviations leave this much of a normal distribution above them (Hastings's approximation).
normalQuantile :: Double -> Double
normalQuantile above = t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
  where t = sqrt (-2 * log above)
