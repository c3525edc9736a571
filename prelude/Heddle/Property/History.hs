-- | Linearizability (Herlihy and Wing, 1990): records which calls returned before which began, and looks for an order.
module Heddle.Property.History (linearizable) where

import Control.Concurrent.MVar
import Control.Monad
import Data.IORef
import Data.List (inits, intercalate, maximumBy, tails)
import Data.Ord (comparing)
import Heddle.Driver (isModelled)
import Heddle.IO (evaluate)
import Heddle.Property
import Heddle.Thread (forkIO)

-- | As @atomicModifyIORef@, but no fence. The flag says that a call returns, and the text is for traces.
foreign import prim "record" primRecord :: IORef a -> (a -> (a, b)) -> Bool -> String -> IO (a, b)

-- | An operation, how many calls of each thread had returned when it began, and its result.
data Call op r = Call op [Int] r

-- | Runs each list of operations in its own thread, and waits. The results must be those of the pure specification, in
-- some order that keeps every call that returned before another began.
linearizable :: (Show op, Show r, Eq r) => (op -> IO r) -> (op -> s -> (r, s)) -> s -> [[op]] -> IO ()
linearizable perform specification start scripts = do
  returned <- newIORef (0 <$ scripts)
  let call thread operation = do
        before <- record returned False (show operation) (\counts -> (counts, counts))
        result <- perform operation
        record returned True (show result) (\counts -> (bump thread counts, ()))
        return (Call operation before result)
  reports <- forM (zip [0 ..] scripts) $ \(thread, script) -> do
    report <- newEmptyMVar
    report <$ forkIO (mapM (call thread) script >>= putMVar report)
  history <- mapM readMVar reports
  let attempts = orders specification start (0 <$ scripts) history
  if any ((== Nothing) . snd) attempts
    then mark HistoryFits ""
    else failProperty Linearizability (explain (maximumBy (comparing (length . fst)) (reverse attempts)))

record :: IORef [Int] -> Bool -> String -> ([Int] -> ([Int], a)) -> IO a
record returned isReturn text change = do
  shown <- label text
  modelled <- isModelled
  if modelled then primRecord returned change isReturn shown >>= evaluate . snd else atomicModifyIORef' returned change

bump :: Int -> [Int] -> [Int]
bump thread = zipWith (\other count -> if other == thread then count + 1 else count) [0 ..]

-- | Each order of the calls that are left, once so many of each thread have been placed. One that goes wrong ends at
-- that call, with its result and the specification's.
orders :: Eq r => (op -> s -> (r, s)) -> s -> [Int] -> [[Call op r]] -> [([op], Maybe (r, r))]
orders specification state placed left
  | all null left = [([], Nothing)]
  | otherwise =
      [ (operation : others, mismatch)
      | (thread, earlier, (Call operation before result : rest) : later) <- zip3 [0 ..] (inits left) (tails left)
      , and (zipWith (<=) before placed)
      , let (expected, after) = specification operation state
      , (others, mismatch) <- if expected == result
          then orders specification after (bump thread placed) (earlier ++ rest : later)
          else [([], Just (result, expected))]
      ]

explain :: (Show op, Show r) => ([op], Maybe (r, r)) -> String
explain (operations, mismatch) = concat
  [ if null done then "at the start" else "after " ++ intercalate ", " (map show done)
  , foldMap (\(result, expected) -> " the specification gives " ++ show expected ++ " for " ++ show (last operations) ++ ", not " ++ show result) mismatch
  ]
  where done = init operations
