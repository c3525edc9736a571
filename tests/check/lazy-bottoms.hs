-- Values that fail, never end or go round in a circle may be shared, as long as nobody needs all of them.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  seed <- newIORef (1 :: Integer) >>= readIORef
  box <- newEmptyMVar
  let endless = length [seed ..]
      huge = iterate (\n -> n * n) (seed + 1) !! 60
      ring = take (fromInteger seed + 1) "abc" ++ ring
  _ <- forkIO (putMVar box ((seed, error "never needed", endless, huge, seed `div` 0), [seed ..], ring))
  ((first, _, _, _, _), numbers, letters) <- takeMVar box
  print (first, take 3 numbers, take 3 letters)
