-- Threads update a large map, which every state shares.
import Control.Concurrent
import Control.Monad
import Data.IORef
import qualified Data.Map as Map

main :: IO ()
main = do
  table <- newIORef $! Map.fromList [(key, key) | key <- [1 .. 3000 :: Int]]
  done <- newEmptyMVar
  forM_ [1, 2] $ \me -> forkIO (atomicModifyIORef table (\old -> (Map.insert 0 me old, ())) >> putMVar done ())
  replicateM_ 2 (takeMVar done)
  final <- readIORef table
  print (Map.size final, final Map.! 0)
