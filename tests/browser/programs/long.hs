-- A schedule with more steps than a page has room for.
import Data.IORef

main :: IO ()
main = do
  count <- newIORef (0 :: Int)
  mapM_ (atomicWriteIORef count) [1 .. 2500]
  readIORef count >>= print
