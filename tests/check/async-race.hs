-- Either side of a race can win, and the loser is cancelled before or after its write.
import Control.Concurrent.Async
import Data.IORef

main :: IO ()
main = do
  left <- newIORef False
  right <- newIORef False
  winner <- race (writeIORef left True) (writeIORef right True)
  done <- mapM readIORef [left, right]
  print (winner, done)
