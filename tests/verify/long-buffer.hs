-- The cells of a channel are told apart by their order alone.
-- verify => none
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  room <- newQSem 10
  items <- newChan
  replicateM_ 2 (forkIO (forever (waitQSem room >> writeChan items ())))
  forever (readChan items >> signalQSem room)
