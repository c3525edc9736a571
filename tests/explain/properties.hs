import Control.Concurrent
import Control.Monad
import Data.IORef
import Test.Heddle

-- It looks and then takes, in two steps.
together :: IO ()
together = do
  busy <- newIORef False
  let acquire = readIORef busy >>= \taken -> if taken then acquire else writeIORef busy True
      worker = forever (acquire >> exclusive "kitchen" (return ()) >> writeIORef busy False)
  cook <- forkIO worker
  worker

starves :: IO ()
starves = do
  lock <- newIORef False
  let acquire = atomicModifyIORef' lock (\held -> (True, held)) >>= \held -> when held acquire
  hog <- forkIO (forever (acquire >> atomicWriteIORef lock False))
  eventually "getting the lock" acquire

inFlight :: IO ()
inFlight = do
  [savings, wallet] <- mapM newIORef [10, 0 :: Int]
  invariant "the money is all there" ((\a b -> a + b == 10) <$> readIORef savings <*> readIORef wallet)
  modifyIORef savings (subtract 3)
  modifyIORef wallet (+ 3)

data Call = Next deriving (Show)

tickets :: IO ()
tickets = do
  count <- newIORef (0 :: Int)
  let next Next = readIORef count >>= \n -> n <$ writeIORef count (n + 1)
  linearizable next (\Next n -> (n, n + 1)) 0 [[Next], [Next]]

main :: IO ()
main = do
  lock <- newMVar ()
  let visit = do
        eventually "getting the lock" (takeMVar lock)
        exclusive "kitchen" (isEmptyMVar lock >>= assertThat "the lock is held")
        putMVar lock ()
  _ <- forkIO (forever visit)
  choose [1, 2 :: Int] >>= sometimes "two" . (== 2)
  forever visit
