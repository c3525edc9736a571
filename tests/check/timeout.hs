-- A delay may end at any time, so a timeout can strike before, between or after the steps. Cleaning up still happens.
import Control.Exception
import Data.IORef
import System.Timeout

main :: IO ()
main = do
  open <- newIORef False
  work <- newIORef (0 :: Int)
  result <- timeout 1000000 (bracket_ (writeIORef open True) (writeIORef open False) (writeIORef work 1))
  state <- (,) <$> readIORef open <*> readIORef work
  print (result, state)
