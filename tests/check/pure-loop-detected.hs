-- A value that needs itself is an exception, in just the schedules that ask for it.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  step <- newIORef (0 :: Int)
  _ <- forkIO (writeIORef step 1)
  size <- readIORef step
  let total = if size == 0 then 3 else total + size
  print total
