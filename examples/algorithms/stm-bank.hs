-- A bank with 100 in two accounts. A clerk moves 30 while main adds them up.
--
-- Each step is atomic, but the transfer is two transactions, so on any machine
-- the audit can find only 70. `--entry mended` makes them one. Neither needs a
-- fence: a transaction synchronises.
import Control.Concurrent
import Control.Concurrent.STM

main, mended :: IO ()
main = bank $ \from to -> do
  atomically (withdraw 30 from)
  atomically (deposit 30 to)
mended = bank $ \from to ->
  atomically (withdraw 30 from >> deposit 30 to)

deposit, withdraw :: Int -> TVar Int -> STM ()
deposit amount account = modifyTVar' account (+ amount)
withdraw amount account = do
  balance <- readTVar account
  check (balance >= amount)
  writeTVar account (balance - amount)

bank :: (TVar Int -> TVar Int -> IO ()) -> IO ()
bank transfer = do
  savings <- newTVarIO 100
  current <- newTVarIO 0
  clerk <- forkIO (transfer savings current)
  total <- atomically ((+) <$> readTVar savings <*> readTVar current)
  print total
