-- Three philosophers at a round table, with a fork between each two. They eat for ever.
--
-- If each picks up the left fork first, all can wait for ever for the right one,
-- on any machine. In `--entry mended` each picks up the lower-numbered first.
import Control.Concurrent
import Control.Monad
import Data.List (sort)
import Test.Heddle

main, mended :: IO ()
main = dine id
mended = dine sort

dine :: ([Int] -> [Int]) -> IO ()
dine inOrder = do
  forks <- replicateM 3 (newMVar ())
  let philosopher seat = forever $ do
        let mine = map (forks !!) (inOrder [seat, (seat + 1) `mod` 3])
        eventually "eat" $ forM_ mine $ \fork -> takeMVar fork
        forM_ mine $ \fork -> putMVar fork ()
  plato <- forkIO (philosopher 1)
  hypatia <- forkIO (philosopher 2)
  philosopher 0
