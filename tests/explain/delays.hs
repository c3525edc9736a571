-- Two short naps end before one long one, but only if delays are taken at their word.
module Delays (sleepers) where

import Control.Concurrent

sleepers :: IO ()
sleepers = do
  first <- newEmptyMVar
  _ <- forkIO (threadDelay 500 >> putMVar first "long")
  _ <- forkIO (threadDelay 200 >> threadDelay 200 >> putMVar first "short")
  takeMVar first >>= putStrLn
