-- A client and a server pass a number back and forth through two channels.
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  (requests, replies) <- (,) <$> newChan <*> newChan
  _ <- forkIO (forever (readChan requests >>= \n -> writeChan replies $! n + 1))
  foldM (\n _ -> writeChan requests n >> readChan replies) (0 :: Int) [1 .. 500000 :: Int] >>= print
