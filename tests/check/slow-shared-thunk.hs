-- A computation with ST variables of its own is shared by two threads, and either may be first to need it.
import Control.Concurrent
import Control.Monad
import Control.Monad.ST
import Data.IORef
import Data.STRef

total :: Int -> Int
total n = runST $ do
  evens <- newSTRef 0
  odds <- newSTRef 0
  forM_ [1 .. n] $ \i -> modifySTRef' (if even i then evens else odds) (+ i)
  (+) <$> readSTRef evens <*> readSTRef odds

main :: IO ()
main = do
  n <- newIORef 20000 >>= readIORef
  let shared = total n
  cell <- newIORef (shared + 0)
  done <- newEmptyMVar
  _ <- forkIO (putMVar done $! shared)
  mine <- readIORef cell >>= \value -> return $! value
  theirs <- takeMVar done
  print (mine, theirs)
