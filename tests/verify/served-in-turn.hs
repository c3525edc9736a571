-- The takers have long been waiting, one after the other, so not even a tryTakeMVar gets ahead of them.
-- check --delays last => ["(Nothing,\"ab\")\n"]
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  box <- newEmptyMVar
  replies <- forM "12" $ \_ -> do
    reply <- newEmptyMVar
    _ <- forkIO (takeMVar box >>= putMVar reply)
    reply <$ threadDelay 1000
  putMVar box 'a'
  snatched <- tryTakeMVar box
  putMVar box 'b'
  served <- mapM takeMVar replies
  print (snatched, served)
