-- error: line 6: infinite
import Data.IORef

main = do
  counter <- newIORef 0
  writeIORef counter (readIORef counter + 1)
