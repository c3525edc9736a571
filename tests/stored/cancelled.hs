-- Library calls that exceptions can interrupt. The argument chooses one.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import Control.Monad
import System.Environment
import System.Timeout

-- Says that it has started, and then waits to be cancelled.
idle :: MVar () -> String -> IO ()
idle up name = (putMVar up () >> forever (threadDelay 1000)) `finally` putStr name

failing :: IO a -> IO ()
failing action = void action `catch` \(ErrorCall text) -> putStr text

main :: IO ()
main = do
  [name] <- getArgs
  up <- newEmptyMVar
  let cancelling count action = async action >>= \job -> replicateM_ count (takeMVar up) >> cancel job
  case name of
    "concurrently" -> concurrently (1 <$ putStr "l") (2 <$ putStr "r") >>= print
    "concurrently-fails" -> failing (concurrently_ (idle up "l") (takeMVar up >> throwIO (ErrorCall "r")))
    "concurrently-cancelled" -> cancelling 2 (concurrently_ (idle up "l") (idle up "r"))
    "race" -> race (1 <$ putStr "l") (2 <$ putStr "r") >>= print
    "race-cancelled" -> cancelling 2 (race_ (idle up "l") (idle up "r"))
    "map-one" -> mapConcurrently putStr ["a"] >>= print
    "map-three" -> forConcurrently ["a", "b", "c"] putStr >>= print
    "map-cancelled" -> cancelling 3 (mapConcurrently_ (idle up) ["a", "b", "c"])
    "replicate" -> replicateConcurrently 2 (tryPutMVar up ()) >>= print >> replicateConcurrently_ 3 (putStr "x")
    "applicative" -> runConcurrently ((,) <$> Concurrently (putStr "l") <*> pure 'r') >>= print
    "with-async" -> withAsync (putStr "l") (\job -> link job >> putStr "r" >> poll job) >>= print . fmap (either show show)
    "timeout" -> timeout 1000 (putStr "a" >> timeout 10 (putStr "b")) >>= print
    "chan" -> do
      channel <- newChan
      writer <- forkIO (writeList2Chan channel "ab")
      timeout 10 (readChan channel) >>= print
      killThread writer
    "qsem" -> do
      semaphore <- newQSem 0
      _ <- forkIO (signalQSem semaphore)
      timeout 10 (waitQSem semaphore) >>= print
      waitQSem semaphore
    "qsemn" -> do
      semaphore <- newQSemN 0
      greedy <- forkIO (waitQSemN semaphore 2)
      _ <- forkIO (waitQSemN semaphore 1 >> putMVar up ())
      threadDelay 10 >> signalQSemN semaphore 1
      threadDelay 10 >> killThread greedy
      takeMVar up >> putStr "served"
    "negative-signal" -> newQSemN 1 >>= \semaphore -> failing (signalQSemN semaphore (-1))
