-- Sequences of operations on each of stm's structures. One that would block says so instead.
import Control.Concurrent.STM
import Control.Concurrent.STM.TSem
import Control.Exception
import Data.Array.MArray
import Probe
import System.IO.Unsafe (unsafePerformIO)

-- | Runs the operation that each number picks, in a transaction of its own.
script :: STM subject -> [subject -> Int -> STM String] -> [Int] -> [Int] -> [String]
script create operations first second = unsafePerformIO $ atomically create >>= \subject ->
  sequence [atomically (pick (code * step) subject step `orElse` return "blocks") | (step, code) <- zip [1 ..] (first ++ second)]
  where pick number = operations !! (number `mod` 101 `mod` length operations)

query :: Show a => (subject -> STM a) -> subject -> Int -> STM String
query operation subject _ = show <$> operation subject

command :: Show a => (subject -> Int -> STM a) -> subject -> Int -> STM String
command operation subject = fmap show . operation subject

main :: IO ()
main = do
  probe "TVar" $ script (newTVar 0)
    [query readTVar, command swapTVar, command (\var -> modifyTVar' var . (+)), command (\var n -> stateTVar var (`divMod` n))]
  probe "TMVar" $ script newEmptyTMVar
    [command putTMVar, query takeTMVar, command tryPutTMVar, query tryTakeTMVar, query readTMVar, command swapTMVar, query isEmptyTMVar]
  probe "TQueue" $ script newTQueue
    [command writeTQueue, query readTQueue, command unGetTQueue, query tryPeekTQueue, query flushTQueue, command writeTQueue, query isEmptyTQueue]
  probe "TBQueue" $ script (newTBQueue 2)
    [command writeTBQueue, query readTBQueue, command unGetTBQueue, query lengthTBQueue, query flushTBQueue, query isFullTBQueue, query peekTBQueue]
  probe "TChan" $ script (newTChan >>= \channel -> (,) channel <$> dupTChan channel)
    [ command (writeTChan . fst), query (readTChan . fst), query (tryReadTChan . snd), command (unGetTChan . snd)
    , query (\(channel, _) -> cloneTChan channel >>= readTChan), query (isEmptyTChan . snd), query (peekTChan . fst) ]
  probe "TSem" $ script (newTSem (-1)) [query waitTSem, query signalTSem, query (signalTSemN 2)]
  probe "TArray" $ script (newListArray (0, 2) [0 ..] :: STM (TArray Int Int))
    [query getAssocs, command (\cells n -> writeArray cells (n `mod` 3) n), command (\cells n -> readArray cells (n `mod` 3))]
  probe "rolling back" $ script (newTVar 0)
    [ query readTVar, command (\var n -> writeTVar var n >> check (even n))
    , command (\var n -> (writeTVar var n >> throwSTM Overflow) `catchSTM` \problem -> (,) (problem :: ArithException) <$> readTVar var) ]
