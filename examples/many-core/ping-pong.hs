-- The latency of a channel: the first core and the last send a message back and forth.
-- Arguments: [messages | flags | baseline] [CELLS [ROUND-TRIPS]].
import Control.Concurrent
import Control.Monad
import GHC.Clock
import ManyCore
import Options

-- | Sends back each message, with its first cell one larger.
echo :: Channel Int -> Channel Int -> IO ()
echo there back = do
  from <- receiver there
  to <- sender back
  forever (volley from to)

volley :: Receiver Int -> Sender Int -> IO ()
volley from to = do
  message <- borrow from
  hits <- readBlock message 0
  sendWith to (\reply -> copyBlock message reply >> writeBlock reply 0 (hits + 1))
  setAck from

main :: IO ()
main = do
  options <- getOptions 1 1000
  far <- subtract 1 <$> getNumCapabilities
  let channelTo core = newChannel (runtime options) (layout 1 (size options)) {slotHome = At core}
  there <- channelTo far
  back <- channelTo 0
  _ <- forkOn far (echo there back)
  to <- sender there
  from <- receiver back
  send to (replicate (size options) 1)
  start <- borrow from >> setAck from >> getMonotonicTimeNSec
  send to (replicate (size options) 1)
  replicateM_ (count options - 1) (volley from to)
  hits <- head <$> receive from
  end <- getMonotonicTimeNSec
  putStrLn (show hits ++ " messages")
  chip <- chipCoherence
  putStrLn (show ((end - start) `div` fromIntegral hits) ++ " ns each" ++ maybe "" (const ", simulated") chip)
