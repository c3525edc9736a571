-- Store buffering. Each thread raises its own flag and then looks at the other's, so surely one of them sees a 1?
--
--   heddle check examples/litmus/store-buffering.hs                 three outcomes: SC-Haskell fences each write
--   heddle check --model tso examples/litmus/store-buffering.hs     four: on x86, both can see 0
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  answer <- newEmptyMVar
  child <- forkIO $ do
    writeIORef y 1
    seen <- readIORef x
    putMVar answer seen
  writeIORef x 1
  mine <- readIORef y
  theirs <- takeMVar answer
  print (mine, theirs)
