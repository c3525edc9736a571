-- Each turn of the loop pushes a call, and yet the search ends.
import Control.Concurrent
import Data.IORef
import GHC.Stack

await :: HasCallStack => IORef Int -> IO ()
await flag = readIORef flag >>= \n -> case n of
  0 -> await flag
  1 -> putStrLn "set"
  _ -> error "impossible"

main :: IO ()
main = do
  flag <- newIORef 0
  _ <- forkIO (writeIORef flag 1)
  await flag
