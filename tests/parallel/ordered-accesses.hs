-- Swaps lose no update on real cores, a release publishes what came before it, and fences forbid store buffering.
import Control.Concurrent
import Control.Concurrent.Memory
import Control.Monad
import Data.Atomics
import Data.IORef

onTwoCores :: IO a -> IO b -> IO (a, b)
onTwoCores first second = do
  result <- newEmptyMVar
  _ <- forkOn 1 (second >>= putMVar result)
  (,) <$> first <*> takeMVar result

main :: IO ()
main = do
  count <- newIORef (0 :: Int)
  let add = readIORef count >>= \old -> compareAndSwap count old (old + 1) >>= \isSwapped -> unless isSwapped add
  _ <- onTwoCores (replicateM_ 300 add) (replicateM_ 300 add)
  readIORef count >>= print

  stack <- newIORef []
  let push item = atomicModifyIORefCAS_ stack (item :)
  _ <- onTwoCores (mapM_ push [1 .. 300]) (mapM_ push [301 .. 600 :: Int])
  readIORef stack >>= print . sum

  (message, sent) <- (,) <$> newIORef (0 :: Int) <*> newIORef 0
  let receive = (<=) <$> readAcquire sent <*> readIORef message
  (_, isInOrder) <- onTwoCores (forM_ [1 .. 300] (\n -> writeIORef message n >> writeRelease sent n)) (replicateM 300 receive)
  print (and isInOrder)

  (xs, ys) <- (,) <$> replicateM 300 (newIORef False) <*> replicateM 300 (newIORef False)
  let side = zipWithM (\mine theirs -> writeIORef mine True >> fence >> readIORef theirs)
  onTwoCores (side xs ys) (side ys xs) >>= print . and . uncurry (zipWith (||))
