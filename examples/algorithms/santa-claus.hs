-- Trono's Santa Claus problem, in small. Santa sleeps until both reindeer are home, or two of
-- his three elves need help. He sees one group at a time, and the reindeer come first.
--
-- Here he looks at the reindeer in one transaction and at the elves in the next, so he can
-- fall asleep on the elves' door with the reindeer waiting. `--entry mended` uses `orElse`.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Test.Heddle

-- | How many are waiting, and how many Santa has let in but not yet seen off.
data Group = Group {size :: Int, waiting :: TVar Int, admitted :: TVar Int}

-- | Lets a whole group in, and notes whether the reindeer were all waiting.
type Call = STM (Group, Bool)

main, mended :: IO ()
main = northPole $ \reindeer elves -> atomically (optionally reindeer) >>= maybe (atomically elves) return
  where optionally call = fmap Just call `orElse` return Nothing
mended = northPole $ \reindeer elves -> atomically (reindeer `orElse` elves)

northPole :: (Call -> Call -> IO (Group, Bool)) -> IO ()
northPole wakeUp = do
  reindeer <- Group 2 <$> newTVarIO 0 <*> newTVarIO 0
  elves <- Group 2 <$> newTVarIO 0 <*> newTVarIO 0
  invariant "one group at a time" (elem 0 <$> mapM (readTVarIO . admitted) [reindeer, elves])
  let isComplete group = (== size group) <$> readTVar (waiting group)
      member group = forever $ do
        atomically (isComplete group >>= check . not >> modifyTVar' (waiting group) (+ 1))
        atomically (readTVar (admitted group) >>= \count -> check (count > 0) >> writeTVar (admitted group) (count - 1))
      call group = do
        isComplete group >>= check
        areHome <- isComplete reindeer
        (group, areHome) <$ writeTVar (admitted group) (size group)
  replicateM_ 2 (forkIO (member reindeer))
  replicateM_ 3 (forkIO (member elves))
  forever $ do
    (group, areHome) <- wakeUp (call reindeer) (call elves)
    let isDelivery = waiting group == waiting reindeer
    assertThat "the reindeer come first" (isDelivery || not areHome)
    sometimes "toys are delivered" isDelivery
    sometimes "elves are helped" (not isDelivery)
    atomically (readTVar (admitted group) >>= check . (== 0) >> writeTVar (waiting group) 0)
