-- error: line 7: Bool
import Data.IORef
main = do
  r <- newIORef []
  writeIORef r "x"
  xs <- readIORef r
  print (and xs)
