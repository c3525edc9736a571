-- Four workers take tiny jobs from one channel, and answer on another.
import Control.Concurrent
import Control.Monad

main :: IO ()
main = do
  (jobs, answers) <- (,) <$> newChan <*> newChan
  replicateM_ 4 (forkIO (forever (readChan jobs >>= \n -> writeChan answers $! sum [1 .. n `mod` 20])))
  _ <- forkIO (forM_ [1 .. 300000 :: Int] (writeChan jobs))
  foldM (\total _ -> (total +) <$!> readChan answers) 0 [1 .. 300000 :: Int] >>= print
