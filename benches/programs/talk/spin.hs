-- Four threads wait for their turns by yielding.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  turn <- newIORef (0 :: Int)
  let await mine = readIORef turn >>= \now -> when (now /= mine) (yield >> await mine)
  forConcurrently_ [0 .. 3] $ \first ->
    forM_ [first, first + 4 .. 3000000] $ \mine -> await mine >> atomicWriteIORef turn (mine + 1)
  readIORef turn >>= print
