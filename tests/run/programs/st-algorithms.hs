{-# LANGUAGE FlexibleContexts, BangPatterns, ScopedTypeVariables #-}
-- Imperative algorithms in ST, whose local helpers have no signatures.
import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.List (sortOn)
import Data.STRef
import qualified Data.Set as Set

sieve :: Int -> UArray Int Bool
sieve n = runSTUArray $ do
  prime <- newArray (2, n) True
  forM_ (takeWhile (\i -> i * i <= n) [2 ..]) $ \i -> do
    isPrime <- readArray prime i
    when isPrime $ forM_ [i * i, i * i + i .. n] $ \j -> writeArray prime j False
  return prime

swap a i j = do
  x <- readArray a i
  readArray a j >>= writeArray a i
  writeArray a j x

quicksort :: Ord e => [e] -> [e]
quicksort xs = elems $ runSTArray $ do
  a <- newListArray (1, length xs) xs
  let sortRange lo hi = when (lo < hi) $ do
        pivot <- readArray a hi
        let sweep !store i
              | i == hi = store <$ swap a store hi
              | otherwise = do
                  x <- readArray a i
                  if x < pivot then swap a i store >> sweep (store + 1) (i + 1) else sweep store (i + 1)
        middle <- sweep lo lo
        sortRange lo (middle - 1)
        sortRange (middle + 1) hi
  getBounds a >>= uncurry sortRange
  return a

data Forest s = Forest { parents :: STUArray s Int Int, trees :: STRef s Int }

root forest x = do
  parent <- readArray (parents forest) x
  if parent == x then return x else do
    top <- root forest parent
    top <$ writeArray (parents forest) x top

spanningTree :: Int -> [(Int, Int, Double)] -> ([(Int, Int, Double)], Int)
spanningTree n edges = runST $ do
  forest <- Forest <$> newListArray (1, n) [1 ..] <*> newSTRef n
  kept <- flip filterM (sortOn (\(_, _, w) -> w) edges) $ \(u, v, _) -> do
    [a, b] <- mapM (root forest) [u, v]
    when (a /= b) $ writeArray (parents forest) a b >> modifySTRef' (trees forest) pred
    return (a /= b)
  (,) kept <$> readSTRef (trees forest)

distances :: forall w. (Num w, Ord w) => Int -> [(Int, Int, w)] -> [Maybe w]
distances n edges = runST search
  where
    neighbours = accumArray (flip (:)) [] (1, n) [(u, (v, w)) | (u, v, w) <- edges] :: Array Int [(Int, w)]
    search :: forall s. ST s [Maybe w]
    search = do
      best <- newArray (1, n) Nothing :: ST s (STArray s Int (Maybe w))
      let visit queue = forM_ (Set.minView queue) $ \((d, u), rest) -> readArray best u >>= maybe (settle d u rest) (const (visit rest))
          settle d u rest = do
            writeArray best u (Just d)
            visit (foldr Set.insert rest [(d + w, v) | (v, w) <- neighbours ! u])
      visit (Set.singleton (0, 1))
      getElems best

editDistance :: Eq a => [a] -> [a] -> Int
editDistance xs ys = table ! (m, n)
  where
    (m, n) = (length xs, length ys)
    table :: Array (Int, Int) Int
    table = array ((0, 0), (m, n)) $ [((i, 0), i) | i <- [0 .. m]] ++ [((0, j), j) | j <- [1 .. n]] ++
      [((i, j), cost i j (x == y)) | (i, x) <- zip [1 ..] xs, (j, y) <- zip [1 ..] ys]
    cost i j same = minimum [table ! (i - 1, j) + 1, table ! (i, j - 1) + 1, table ! (i - 1, j - 1) + fromEnum (not same)]

knapsack capacity goods = best ! capacity
  where
    best = runSTUArray $ do
      value <- newArray (0, capacity) (0 :: Int)
      sequence_
        [ liftM2 max (readArray value c) ((+ worth) <$> readArray value (c - size)) >>= writeArray value c
        | (size, worth) <- goods, c <- [capacity, capacity - 1 .. size] ]
      pure value

main :: IO ()
main = do
  print (length [p | (p, True) <- assocs (sieve 5000)])
  print (quicksort "the quick brown fox", quicksort [x * 37 `mod` 23 | x <- [1 .. 22]])
  let edges = [(1, 2, 7), (1, 3, 9), (1, 6, 14), (2, 3, 10), (2, 4, 15), (3, 4, 11), (3, 6, 2), (4, 5, 6), (6, 5, 9.5)]
  print (spanningTree 7 edges)
  print (distances 7 edges)
  print (editDistance "kitten" "sitting", knapsack (10 :: Int) [(5, 10), (4, 40), (6, 30), (3, 50)])
