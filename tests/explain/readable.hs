import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import Control.Monad
import Data.IORef
import GHC.Conc (labelThread)

data Buffer = Buffer {room :: QSem, filled :: QSem, items :: MVar [Int]}

newBuffer :: IO Buffer
newBuffer = Buffer <$> newQSem 1 <*> newQSem 0 <*> newMVar []

newtype Counter = Counter (IORef Int)

newCounter :: IO Counter
newCounter = do
  cell <- newIORef 0
  return (Counter cell)

-- The producer takes the lock before it waits for room.
semaphores :: IO ()
semaphores = do
  buffer <- newBuffer
  _ <- forkIO $ do
    myThreadId >>= \me -> labelThread me "producer"
    forever (modifyMVar_ (items buffer) (\old -> (1 : old) <$ waitQSem (room buffer)) >> signalQSem (filled buffer))
  forever (waitQSem (filled buffer) >> modifyMVar_ (items buffer) (return . drop 1) >> signalQSem (room buffer))

helpers :: IO ()
helpers = do
  hits <- newCounter
  let count (Counter cell) = readIORef cell
      add (Counter cell) = modifyIORef cell (+ 1)
  concurrently_ (add hits) (add hits)
  total <- count hits
  when (total /= 2) (error "a hit was lost")

-- One of the two workers never reports.
joining :: IO ()
joining = do
  done <- newEmptyMVar
  workers <- forM [True, False] $ \reports -> forkIO (when reports (putMVar done ()))
  replicateM_ 2 (takeMVar done) `finally` putStrLn "bye"

longValues :: IO ()
longValues = do
  motto <- newIORef (Just (Just 1234567890123, "before", Just 1234567890123))
  history <- newIORef [1 .. 20 :: Int]
  writeIORef motto (Just (Just 1234567890123, "after", Just 1234567890123))
  modifyIORef history (++ [21])
  error "stop"

-- Store buffering, with a print between each write and its read.
main :: IO ()
main = do
  [x, y] <- replicateM 2 (newIORef (0 :: Int))
  let look mine theirs = writeIORef mine 1 >> putStr "." >> readIORef theirs
  concurrently (look x y) (look y x) >>= print
