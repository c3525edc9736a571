-- Channels, queues and semaphores in a program that throws at no thread. The argument chooses one.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import System.Environment

twoWriters :: (Char -> IO ()) -> IO Char -> IO ()
twoWriters send receive = mapM_ (forkIO . mapM_ send) ["ab", "c"] >> replicateM 3 receive >>= putStr

main :: IO ()
main = do
  [name] <- getArgs
  case name of
    "chan" -> newChan >>= \channel -> dupChan channel >>= twoWriters (writeChan channel) . readChan
    "tqueue" -> newTQueueIO >>= \queue ->
      twoWriters (atomically . writeTQueue queue) (atomically (peekTQueue queue) >> atomically (readTQueue queue))
    "tbqueue" -> newTBQueueIO 1 >>= \queue -> twoWriters (atomically . writeTBQueue queue) (atomically (readTBQueue queue))
    "polling" -> do
      queue <- newTQueueIO
      atomically (mapM_ (writeTQueue queue) "ab")
      forever (atomically (readTQueue queue >>= writeTQueue queue))
    "qsem" -> do
      lock <- newQSem 1
      done <- newQSem 0
      forM_ ["a", "b"] $ \text -> forkIO (waitQSem lock >> putStr text >> signalQSem lock >> signalQSem done)
      replicateM_ 2 (waitQSem done)
    "qsemn" -> do
      semaphore <- newQSemN 1
      forM_ [1, 2] $ \units -> forkIO (waitQSemN semaphore units >> putStr (show units))
      signalQSemN semaphore 2
      waitQSemN semaphore 1
