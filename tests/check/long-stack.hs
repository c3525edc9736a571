-- A stack of many pieces is resumed with each answer.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  refs <- mapM newIORef (replicate 100 (0 :: Int))
  _ <- forkIO (writeIORef (refs !! 40) 1 >> writeIORef (refs !! 90) 2)
  mapM readIORef refs >>= print . sum
