-- outputs: (0,False) (0,True) (1,False) (1,True)
-- A node that is made after a read can be published before it.
import Data.Maybe
import Control.Concurrent
import Control.Concurrent.Async
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  top <- newIORef Nothing
  let publish = readIORef x <* (newIORef 'a' >>= writeIORef top . Just)
  concurrently publish (isJust <$> readAcquire top <* writeIORef x 1) >>= print
