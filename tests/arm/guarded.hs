-- outputs: 0 1 none
-- Here the own write only follows a branch on the flag, so the core can forward it while it is still guessing.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  [x, y, z] <- replicateM 3 (newIORef (0 :: Int))
  _ <- forkIO (writeIORef x 1 >> writeRelease y 1)
  flag <- readIORef y
  if flag == 0 then putStrLn "none" else writeIORef z 1 >> readAcquire z >> readIORef x >>= print
