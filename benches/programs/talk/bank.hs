-- Four threads move money between eight accounts.
import Control.Concurrent.Async
import Control.Concurrent.STM
import Control.Monad

main :: IO ()
main = do
  accounts <- replicateM 8 (newTVarIO (100 :: Int))
  let change number amount = modifyTVar' (accounts !! (number `mod` 8)) (+ amount)
  forConcurrently_ [1 .. 4] $ \clerk ->
    forM_ [1 .. 250000] $ \turn -> atomically (change (turn * clerk) (-1) >> change (turn + clerk) 1)
  mapM readTVarIO accounts >>= print
