{-# LANGUAGE ScopedTypeVariables #-}
-- The scheduler: MVars, channels, semaphores, delays and deadlocks. No answer depends on timing.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List (nub)
import Data.Unique
import GHC.Conc hiding (withMVar)
import Probe
import System.IO.Unsafe
import Spawn

main :: IO ()
main = do
  attempt "try" $ do
    box <- newEmptyMVar
    (,,) <$> sequence [tryTakeMVar box, tryReadMVar box] <*> sequence [isEmptyMVar box, tryPutMVar box 'a', tryPutMVar box 'b', isEmptyMVar box]
      <*> sequence [tryReadMVar box, Just <$> swapMVar box 'c', tryTakeMVar box, tryTakeMVar box]
  attempt "lazy contents" (newMVar bottom >>= \box -> takeMVar box >>= putMVar box >> modifyMVar_ box return)
  attempt "identity" (newMVar () >>= \a -> newMVar () >>= \b -> return (a == a, a == b))
  attempt "takers in order" $ do
    box <- newEmptyMVar
    takers <- forM "abc" (\name -> blocked ((,) name <$> takeMVar box))
    mapM_ (putMVar box) [1, 2, 3 :: Int]
    mapM snd takers
  attempt "putters in order" $ do
    box <- newMVar '-'
    forM_ "abc" (blocked . putMVar box)
    replicateM 4 (takeMVar box)
  attempt "readers before takers" $ do
    box <- newEmptyMVar
    waiters <- mapM (blocked . ($ box)) [takeMVar, readMVar, takeMVar, readMVar]
    mapM_ (putMVar box) "ab"
    mapM snd waiters
  attempt "a put is handed over" (newEmptyMVar >>= \box -> blocked (takeMVar box) >> putMVar box () >> tryTakeMVar box)
  attempt "a take is refilled" (newMVar 'a' >>= \box -> blocked (putMVar box 'b') >> takeMVar box >> tryPutMVar box 'c')
  attempt "tryPut wakes" (newEmptyMVar >>= \box -> blocked (takeMVar box) >>= \(_, result) -> tryPutMVar box 'a' >> result)
  attempt "tryTake wakes" (newMVar 'a' >>= \box -> blocked (putMVar box 'b') >> replicateM 3 (tryTakeMVar box))
  attempt "modifyMVar restores" $ do
    box <- newMVar 'a'
    forM [modifyMVar_ box (\_ -> bottom), modifyMVar box (\_ -> return bottom), withMVar box (\_ -> bottom)] $ \action ->
      (action `catch` \(ErrorCall _) -> return ()) >> tryReadMVar box
  attempt "masks of modifyMVar" (newMVar () >>= \box -> mapM (\with -> with box (const getMaskingState)) [withMVar, withMVarMasked])
  attempt "counter" $ do
    (box, ref) <- (,) <$> newMVar (0 :: Int) <*> newIORef (0 :: Int)
    together (replicate 8 (replicateM_ 50 (modifyMVar_ box (\n -> yield >> return (n + 1)) >> atomicModifyIORef' ref (\n -> (n + 1, ())))))
    (,) <$> readMVar box <*> readIORef ref
  attempt "atomicModifyIORef" $ do
    ref <- newIORef 'a'
    forM [atomicModifyIORef, atomicModifyIORef'] $ \modify -> forM [(bottom, ()), ('b', bottom), bottom] $ \pair ->
      (True <$ modify ref (const pair)) `catch` \(ErrorCall _) -> return False
  attempt "channel" $ do
    channel <- newChan
    writeChan channel 'a'
    copy <- dupChan channel
    writeList2Chan channel "bc" >> writeChan copy 'd'
    (,,) <$> replicateM 4 (readChan channel) <*> (take 3 <$> getChanContents copy) <*> pure (channel == channel, channel == copy)
  attempt "channel readers" (newChan >>= \channel -> replicateM 3 (blocked (readChan channel)) <* writeList2Chan channel "abc" >>= mapM snd)
  attempt "killed channel reader" $ do
    channel <- newChan
    [(first, _), (_, second)] <- replicateM 2 (blocked (readChan channel))
    killThread first >> writeChan channel 'a' >> second
  attempt "negative semaphore" (void (newQSem (-1)))
  attempt "negative semaphore" (void (newQSemN (-1)))
  attempt "semaphore" $ do
    (semaphore, passed) <- (,) <$> newQSem 1 <*> newChan
    waitQSem semaphore
    [_, (second, _), _] <- forM "abc" (\name -> blocked (waitQSem semaphore >> writeChan passed name))
    killThread second >> settled second
    replicateM 2 (signalQSem semaphore >> readChan passed)
  attempt "quantities" $ do
    semaphore <- newQSemN 2
    waiters <- forM [3, 4] (blocked . waitQSemN semaphore)
    forM [0, 1, 3, 1] (\amount -> signalQSemN semaphore amount >> map (== ThreadFinished) <$> mapM (settled . fst) waiters)
  attempt "statuses" $ do
    (box, flag) <- (,) <$> newEmptyMVar <*> newTVarIO False
    threads <- mapM forkIO [return (), takeMVar box, atomically (readTVar flag >>= \set -> unless set retry), myThreadId >>= killThread]
    mapM settled threads <* putMVar box () <* atomically (writeTVar flag True)
  attempt "own status" (myThreadId >>= threadStatus)
  attempt "identities" $ do
    (me, box) <- (,) <$> myThreadId <*> newEmptyMVar
    child <- forkIO (myThreadId >>= putMVar box)
    told <- takeMVar box
    return (child == told, child == me, compare me child, take 9 (show me))
  attempt "delays" (newChan >>= \order -> together [threadDelay (n * 30000) >> writeChan order n | n <- [3, 1, 2, -1]] >> replicateM 4 (readChan order))
  attempt "pre-emption" $ do
    flag <- newIORef False
    _ <- forkIO (threadDelay 1000 >> writeIORef flag True)
    let spin = readIORef flag >>= \set -> unless set (newIORef () >> spin) in spin
  attempt "shared thunk" $ do
    (gate, runs) <- (,) <$> newEmptyMVar <*> newIORef (0 :: Int)
    shared <- unsafeInterleaveIO (modifyIORef runs (+ 1) >> readMVar gate)
    waiters <- replicateM 3 (blocked (evaluate shared))
    statuses <- mapM (threadStatus . fst) waiters
    putMVar gate 'a'
    (,,) (drop 2 statuses) <$> mapM snd waiters <*> readIORef runs
  attempt "forkFinally" (forM [return 'a', throwIO Overflow] (\action -> newEmptyMVar >>= \box -> forkFinally action (putMVar box) >> takeMVar box))
  attempt "uniques" (length . nub . concat <$> together (replicate 3 (replicateM 5 newUnique)))
  attempt "many threads" (sum <$> together (map return [1 .. 500 :: Int]))
  attempt "deadlock: take" (newEmptyMVar >>= takeMVar :: IO ())
  attempt "deadlock: put" (newMVar () >>= (`putMVar` ()))
  attempt "deadlock: channel" (newChan >>= readChan :: IO ())
  attempt "deadlock: retry" (atomically retry :: IO ())
  attempt "deadlock: masked" (uninterruptibleMask_ (newEmptyMVar >>= readMVar) :: IO ())
  attempt "deadlock: both are told" $ do
    (box, told) <- (,) <$> newEmptyMVar <*> newEmptyMVar
    _ <- forkIO (takeMVar box `catch` \BlockedIndefinitelyOnMVar -> putMVar told "child")
    takeMVar box `catch` \BlockedIndefinitelyOnMVar -> return ()
    takeMVar told
