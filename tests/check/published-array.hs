-- The elements of `newListArray` are writes, which a pointer to the array can overtake.
import Control.Concurrent
import Data.Array.IO
import Data.IORef

main :: IO ()
main = do
  slot <- newIORef Nothing
  _ <- forkIO ((newListArray (1, 1) [7] :: IO (IOUArray Int Int)) >>= writeIORef slot . Just)
  readIORef slot >>= traverse getElems >>= print
