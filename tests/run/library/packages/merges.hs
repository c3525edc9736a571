{-# LANGUAGE FlexibleInstances #-}
-- Merging maps by tactics.
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Merge.Strict as IntMerge
import Data.Map (fromList)
import Data.Map.Merge.Lazy
import qualified Data.Map.Merge.Strict as Strict
import Probe

type Entries = [(Int, Int)]

main :: IO ()
main = do
  let on operation left right = operation (fromList (left :: Entries)) (fromList (right :: Entries))
      logged key value = (show key, value + key)
  probe "preserve and drop" (on . merge preserveMissing dropMissing . (\f -> zipWithMatched (f :: Int -> Int -> Int -> Int)))
  probe "map and filter" (\f g -> on (merge (mapMaybeMissing f) (filterMissing g) (zipWithMaybeMatched (\_ a -> f a))))
  probe "effects" (on (mergeA (traverseMissing logged) (traverseMaybeMissing (\key value -> (show value, if even key then Just value else Nothing))) (zipWithAMatched (const logged))))
  probe "strict" (on (Strict.merge (Strict.mapMissing (+)) (Strict.mapWhenMissing negate preserveMissing) (Strict.zipWithMatched (\_ -> (-)))))
  probe "IntMap" $ \left right ->
    IntMerge.merge (IntMerge.mapMissing (+)) IntMerge.dropMissing (IntMerge.zipWithMatched (\_ -> (-))) (IntMap.fromList left) (IntMap.fromList (right :: Entries))
  isDefined "lazy values" (on (merge (mapMissing undefined) dropMissing (zipWithMatched undefined)) [(1, 1), (2, 2)] [(2, 2)])
  isDefined "strict missing" (on (merge (Strict.mapMissing undefined) dropMissing (zipWithMatched undefined)) [(1, 1)] [])
  isDefined "strict matched" (on (merge dropMissing dropMissing (Strict.zipWithMatched undefined)) [(2, 2)] [(2, 2)])
