-- A bank with 100 in two accounts. Two clerks move money between them for ever.
--
-- Each step is atomic, but a transfer is two transactions, so on any machine an
-- audit can find less. `--entry mended` makes them one. Neither needs a fence:
-- a transaction synchronises.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Test.Heddle

main, mended :: IO ()
main = bank $ \amount from to -> do
  atomically (withdraw amount from)
  atomically (deposit amount to)
mended = bank $ \amount from to ->
  atomically (withdraw amount from >> deposit amount to)

deposit, withdraw :: Int -> TVar Int -> STM ()
deposit amount account = modifyTVar' account (+ amount)
withdraw amount account = do
  balance <- readTVar account
  check (balance >= amount)
  writeTVar account $! balance - amount

bank :: (Int -> TVar Int -> TVar Int -> IO ()) -> IO ()
bank transfer = do
  savings <- newTVarIO 100
  current <- newTVarIO 0
  invariant "100 in all" ((== 100) . sum <$> mapM readTVarIO [savings, current])
  let serve from to = forever (choose [20, 40] >>= \amount -> transfer amount from to)
  clerk <- forkIO (serve savings current)
  serve current savings
