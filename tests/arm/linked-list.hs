-- outputs: [] [1] [2,1]
-- Each node is learnt of by a read, so following the links needs no acquire.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  top <- newIORef End
  _ <- forkIO . forM_ [1, 2] $ \number -> do
    node <- newIORef (0, End)
    rest <- readIORef top
    writeIORef node (number, rest)
    writeRelease top (Link node)
  readIORef top >>= walk >>= print

data List = End | Link (IORef (Int, List))

walk :: List -> IO [Int]
walk End = return []
walk (Link node) = readIORef node >>= \(number, rest) -> (number :) <$> walk rest
