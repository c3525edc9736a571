-- Each thread gives its lock back if it cannot have both. They can do so for ever, but never have to.
import Control.Concurrent

both :: MVar () -> MVar () -> IO ()
both first second = do
  takeMVar first
  got <- tryTakeMVar second
  case got of
    Nothing -> putMVar first () >> both first second
    Just () -> putMVar second () >> putMVar first ()

main :: IO ()
main = do
  pen <- newMVar ()
  paper <- newMVar ()
  done <- newEmptyMVar
  _ <- forkIO (both pen paper >> putMVar done ())
  both paper pen
  takeMVar done
  putStrLn "finished"
