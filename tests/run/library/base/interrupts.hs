{-# LANGUAGE ScopedTypeVariables #-}
-- Asynchronous exceptions: throwTo against masks, blocked threads, thunks, transactions and timeouts.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import GHC.Conc
import Probe
import System.IO.Unsafe
import System.Timeout
import Spawn

data Stop = Stop Int deriving (Show)

instance Exception Stop

forEver :: IO ()
forEver = forever (threadDelay 1000000)

-- Runs without blocking until a reference is set.
spinUntil :: IORef Bool -> IO ()
spinUntil flag = readIORef flag >>= \set -> unless set (yield >> spinUntil flag)

await :: TVar Bool -> STM ()
await flag = readTVar flag >>= \set -> unless set retry

main :: IO ()
main = do
  attempt "oneself" (myThreadId >>= \me -> throwTo me (Stop 1))
  attempt "oneself, masked" (myThreadId >>= \me -> uninterruptibleMask_ (throwTo me (Stop 1)))
  attempt "finished" (blocked (return ()) >>= \(thread, result) -> killThread thread >> result)
  attempt "twice" (blocked forEver >>= \(thread, result) -> throwTo thread (Stop 1) >> result <* throwTo thread (Stop 2))
  attempt "inherited masks" (mapM (\masking -> masking (spawn getMaskingState) >>= snd) [id, mask_, uninterruptibleMask_])
  attempt "unmask" (newEmptyMVar >>= \box -> uninterruptibleMask_ (forkIOWithUnmask (\unmask -> unmask getMaskingState >>= putMVar box)) >> takeMVar box)
  forM_ [("unmasked", id), ("masked", mask_), ("uninterruptible", uninterruptibleMask_)] $ \(name, masking) -> do
    (empty, full, flag, channel) <- (,,,) <$> newEmptyMVar <*> newMVar () <*> newTVarIO False <*> newChan
    let waits = [takeMVar empty, readMVar empty, putMVar full (), atomically (await flag), readChan channel]
    targets <- mapM (blocked . masking) waits
    senders <- forM targets (\(thread, _) -> blocked (throwTo thread (Stop 1)))
    mapM (threadStatus . fst) senders >>= probeAll (name ++ " senders")
    putMVar empty () >> takeMVar full >> atomically (writeTVar flag True) >> writeChan channel ()
    mapM snd targets >>= probeAll (name ++ " targets")
    mapM_ snd senders
  attempt "masked delay" (blocked (mask_ forEver) >>= \(thread, result) -> killThread thread >> result)
  forM_ [("nothing", return ()), ("allowInterrupt", allowInterrupt), ("yield", yield), ("free MVar", newMVar () >>= takeMVar), ("short delay", threadDelay 1)] $ \(name, step) -> do
    (started, go, passed) <- (,,) <$> newEmptyMVar <*> newIORef False <*> newIORef False
    (thread, result) <- spawn (mask_ (putMVar started () >> spinUntil go >> step >> writeIORef passed True))
    takeMVar started
    _ <- blocked (throwTo thread (Stop 1))
    writeIORef go True
    attempt ("pending across " ++ name) (result >> readIORef passed)
  attempt "a killed sender withdraws" $ do
    gate <- newEmptyMVar
    (target, result) <- blocked (uninterruptibleMask_ (takeMVar gate))
    (sender, sent) <- blocked (mask_ (throwTo target (Stop 1)))
    killThread sender >> putMVar gate 'a'
    (,) <$> result <*> sent
  attempt "a killed taker takes nothing" $ do
    box <- newEmptyMVar
    [(first, _), (_, second)] <- replicateM 2 (blocked (takeMVar box))
    killThread first >> putMVar box 'a' >> second
  attempt "a killed putter puts nothing" (newMVar 'a' >>= \box -> blocked (putMVar box 'b') >>= killThread . fst >> replicateM 2 (tryTakeMVar box))
  attempt "a masked taker keeps its value" $ do
    (box, kept) <- (,) <$> newEmptyMVar <*> newEmptyMVar
    (thread, _) <- blocked (mask_ (takeMVar box >>= putMVar kept))
    putMVar box 'a' >> killThread thread >> tryTakeMVar kept
  attempt "handlers are masked" (blocked ((Unmasked <$ forEver) `catch` \(Stop _) -> getMaskingState) >>= \(thread, result) -> throwTo thread (Stop 1) >> result)
  attempt "clean-up order" $ do
    notes <- newChan
    (thread, result) <- blocked ((forEver `finally` writeChan notes 'a') `onException` writeChan notes 'b')
    killThread thread >> (,) <$> result <*> replicateM 2 (readChan notes)
  attempt "the lock is given back" (newMVar 'a' >>= \lock -> blocked (modifyMVar_ lock (\_ -> 'b' <$ forEver)) >>= killThread . fst >> takeMVar lock)
  attempt "a thunk resumes" $ do
    (gate, starts) <- (,) <$> newEmptyMVar <*> newIORef (0 :: Int)
    shared <- unsafeInterleaveIO (modifyIORef starts (+ 1) >> takeMVar gate)
    let outer = succ shared :: Char
    (thread, result) <- blocked (evaluate outer)
    killThread thread >> putMVar gate 'a'
    (,,) <$> result <*> evaluate outer <*> readIORef starts
  attempt "a waiter takes over a thunk" $ do
    gate <- newEmptyMVar
    shared <- unsafeInterleaveIO (takeMVar gate)
    [(first, _), (_, second)] <- replicateM 2 (blocked (evaluate shared))
    killThread first >> putMVar gate 'a' >> second
  attempt "at main" (myThreadId >>= \me -> forkIO (throwTo me (Stop 1)) >> forEver)
  attempt "catchSTM lets it pass" $ do
    flag <- newTVarIO False
    (thread, result) <- blocked (atomically (await flag `catchSTM` \(Stop _) -> return ()))
    throwTo thread (Stop 1) >> result <* atomically (writeTVar flag True)
  attempt "an interrupted transaction writes nothing" $ do
    (cell, started) <- (,) <$> newTVarIO 'a' <*> newIORef False
    (thread, result) <- spawn (atomically (writeTVar cell 'b' >> unsafeIOToSTM (writeIORef started True >> forever yield)) :: IO ())
    spinUntil started >> killThread thread
    (,) <$> result <*> readTVarIO cell
  attempt "timeouts" (sequence [timeout 0 (return 'a'), timeout (-1) (return 'b'), timeout 5000000 (return 'c'), timeout 1000 ('d' <$ forEver)])
  attempt "longest timeout" (timeout maxBound (threadDelay 1000))
  attempt "longest delay" (timeout 1000 (threadDelay maxBound))
  attempt "inner first" (timeout 5000000 (timeout 1000 forEver))
  attempt "outer first" (timeout 1000 (timeout 5000000 forEver))
  attempt "timeout of a blocked take" (newEmptyMVar >>= \box -> timeout 1000 (takeMVar box) <* putMVar box ())
  attempt "timeout passes errors" (timeout 5000000 (throwIO (Stop 1) :: IO ()))
  attempt "timeout can be caught" (timeout 1000 (("" <$ forEver) `catch` \(SomeAsyncException e) -> return (show e)))
  attempt "timeout while masked" (mask_ (timeout 1000 forEver))
  attempt "timeout of pure code" (timeout 1000 (evaluate (length (filter (< 0) [1 :: Integer ..]))))
