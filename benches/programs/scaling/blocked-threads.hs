-- So many threads, all blocked at once on one MVar.
import Control.Concurrent
import Control.Monad
import System.Environment (getArgs)

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  [started, gate, finished] <- replicateM 3 newEmptyMVar
  forM_ [1 .. count] $ \number -> forkIO $ do
    putMVar started 0
    _ <- readMVar gate
    putMVar finished number
  replicateM_ count (takeMVar started)
  putMVar gate 0
  total <- foldM (\total _ -> (total +) <$!> takeMVar finished) 0 [1 .. count]
  print (total :: Int)
