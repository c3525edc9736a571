-- A call on a handle is a fence, even if it prints nothing.
import Control.Concurrent
import Data.IORef
import System.IO

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  answer <- newEmptyMVar
  _ <- forkIO (writeIORef x 1 >> hFlush stdout >> readIORef y >>= putMVar answer)
  mine <- writeIORef y 1 >> putStr "" >> readIORef x
  theirs <- takeMVar answer
  print (mine, theirs)
