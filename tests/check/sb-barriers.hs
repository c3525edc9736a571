-- Neither of the weak barriers keeps a write ahead of a read on tso.
import Control.Concurrent.Async
import Data.Atomics
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  let side mine theirs = writeIORef mine 1 >> writeBarrier >> loadLoadBarrier >> readIORef theirs
  concurrently (side x y) (side y x) >>= print
