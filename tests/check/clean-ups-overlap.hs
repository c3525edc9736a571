-- When `race` is cancelled, both clean-ups run at once.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import Control.Monad

main :: IO ()
main = do
  up <- newEmptyMVar
  first <- newEmptyMVar
  never <- newEmptyMVar :: IO (MVar ())
  let side name = (putMVar up () >> takeMVar never) `finally` tryPutMVar first (name ++ " first")
  job <- async (race_ (side "left") (side "right"))
  replicateM_ 2 (takeMVar up)
  cancel job
  takeMVar first >>= putStrLn
