-- error: line 5: readIORef
import Data.IORef
main = do
  counter <- newIORef (0 :: Int)
  writeIORef counter (counter + 1)
