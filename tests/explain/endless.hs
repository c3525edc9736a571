-- Every number is an outcome.
import Control.Concurrent
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  ticks <- newIORef (0 :: Int)
  _ <- forkIO (forever (atomicModifyIORef' ticks (\n -> (n + 1, ()))))
  readIORef ticks >>= print
