{-# LANGUAGE ScopedTypeVariables #-}
-- The core of STM: rolling back, choosing, waking and isolation.
import Control.Applicative
import Control.Concurrent
import Control.Exception
import Control.Monad
import GHC.Conc
import Probe
import Spawn

newtype Carrying = Carrying (TVar Char)

instance Show Carrying where
  show _ = "Carrying"

instance Exception Carrying

-- Runs a transaction on a variable that holds 'a', and shows how it ends and what it leaves there.
on :: Show a => String -> (TVar Char -> STM a) -> IO ()
on label transaction = do
  cell <- newTVarIO 'a'
  attempt label (atomically (transaction cell))
  readTVarIO cell >>= probe "  leaves"

change :: TVar Int -> Int -> STM ()
change cell amount = readTVar cell >>= \n -> writeTVar cell $! n + amount

main :: IO ()
main = do
  on "own write" (\cell -> writeTVar cell 'b' >> readTVar cell)
  on "lazy write" (\cell -> writeTVar cell bottom)
  on "throwSTM" (\cell -> writeTVar cell 'b' >> throwSTM Overflow :: STM ())
  on "pure error" (\cell -> writeTVar cell 'b' >> bottom :: STM ())
  on "catchSTM" (\cell -> writeTVar cell 'b' >> (writeTVar cell 'c' >> throwSTM Overflow) `catchSTM` \(_ :: ArithException) -> readTVar cell)
  on "catchSTM of another type" (\cell -> (writeTVar cell 'b' >> bottom) `catchSTM` \(_ :: ArithException) -> readTVar cell)
  on "catchSTM lets retry pass" (\cell -> (retry `catchSTM` \(_ :: SomeException) -> writeTVar cell 'b') `orElse` writeTVar cell 'c')
  on "handler retries" (\cell -> (throwSTM Overflow `catchSTM` \(_ :: SomeException) -> writeTVar cell 'b' >> retry) `orElse` readTVar cell)
  on "orElse" (\cell -> writeTVar cell 'b' >> (writeTVar cell 'c' >> retry) `orElse` readTVar cell)
  on "orElse keeps the first" (\cell -> writeTVar cell 'b' `orElse` writeTVar cell 'c')
  on "nested orElse" (\cell -> ((writeTVar cell 'b' `orElse` retry) >> empty) <|> (readTVar cell <* writeTVar cell 'd'))
  on "orElse passes errors" (\cell -> throwSTM Overflow `orElse` writeTVar cell 'b')
  on "identity" (\cell -> newTVar 'a' >>= \other -> return (cell == cell, cell == other))
  attempt "a new variable outlives the abort" $
    atomically (newTVar 'a' >>= \cell -> writeTVar cell 'b' >> throwSTM (Carrying cell)) `catch` \(Carrying cell) -> readTVarIO cell
  attempt "either branch wakes" $ forM [fst, snd] $ \pick -> do
    cells <- (,) <$> newTVarIO Nothing <*> newTVarIO Nothing
    let awaited cell = readTVar cell >>= maybe retry return
    (_, result) <- blocked (atomically ((Left <$> awaited (fst cells)) <|> (Right <$> awaited (snd cells))))
    atomically (writeTVar (pick cells) (Just 'a')) >> result
  attempt "a read in a failed catchSTM wakes" $ do
    flag <- newTVarIO False
    (_, result) <- blocked (atomically ((readTVar flag >>= \set -> unless set (throwSTM Overflow)) `catchSTM` \(_ :: ArithException) -> retry))
    atomically (writeTVar flag True) >> result
  attempt "all are woken" $ do
    level <- newTVarIO 0
    waiters <- forM [1, 2, 3] (\n -> blocked (atomically (readTVar level >>= guard . (>= n))))
    forM [0, 2, 1] (\amount -> atomically (change level amount) >> length . filter (== ThreadFinished) <$> mapM (settled . fst) waiters)
  attempt "transfers" $ do
    accounts <- replicateM 4 (newTVarIO 100)
    let slowly = unsafeIOToSTM yield
        transfer n = atomically (change (accounts !! (n `mod` 4)) (-n) >> when (n == 3) slowly >> change (accounts !! (n * 7 `mod` 3)) n)
        audit = atomically (sum <$> mapM readTVar accounts)
    totals <- together [forM [1 .. 12] (\n -> transfer (n * k) >> yield >> audit) | k <- [1, 2, 3]]
    (,) (all (== 400) (concat totals)) <$> mapM readTVarIO accounts
  attempt "a stale transaction starts again" $ do
    (cell, gate) <- (,) <$> newTVarIO 0 <*> newEmptyMVar
    (_, result) <- blocked (atomically (readTVar cell >>= \n -> unsafeIOToSTM (readMVar gate) >> writeTVar cell (n + 1)))
    atomically (change cell 10) >> putMVar gate () >> result >> readTVarIO cell
  attempt "registerDelay" (registerDelay 1000 >>= \expired -> atomically (readTVar expired >>= guard))
  attempt "nested atomically" (atomically (unsafeIOToSTM (atomically (return ()))))
