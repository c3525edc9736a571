-- Three philosophers at a round table, with a fork between each two.
--
-- If each picks up the left fork first, all can wait for ever for the right one,
-- on any machine. In `--entry mended` each picks up the lower-numbered first.
import Control.Concurrent
import Control.Monad
import Data.List (sort)

main, mended :: IO ()
main = dine id
mended = dine sort

dine :: ([Int] -> [Int]) -> IO ()
dine inOrder = do
  forks <- replicateM 3 (newMVar ())
  done <- newEmptyMVar
  let eat seat = do
        let mine = map (forks !!) (inOrder [seat, (seat + 1) `mod` 3])
        forM_ mine $ \fork -> takeMVar fork
        forM_ mine $ \fork -> putMVar fork ()
  plato <- forkIO $ eat 1 >> putMVar done ()
  hypatia <- forkIO $ eat 2 >> putMVar done ()
  eat 0
  replicateM_ 2 (takeMVar done)
  putStrLn "all have eaten"
