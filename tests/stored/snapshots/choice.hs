{-# LANGUAGE CPP #-}
import Control.Concurrent
import Data.IORef

race :: IO ()
race = do
  answer <- newIORef (Left "too early: é")
  _ <- forkIO (writeIORef answer (Right ANSWER))
  readIORef answer >>= either errorWithoutStackTrace print

main :: IO ()
main = return ()
