-- | heddle's properties, for GHC. They check what one run can, and @heddle verify@ checks every run.
module Test.Heddle (assertThat, invariant, exclusive, sometimes, eventually, choose, linearizable) where

import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List (delete, inits, tails)
import Foreign.C.Types (CInt (..))
import GHC.Clock (getMonotonicTimeNSec)
import System.IO
import System.IO.Unsafe (unsafePerformIO)

foreign import ccall unsafe "stdlib.h exit" exit :: CInt -> IO ()

-- | Ends the program from any thread, past every handler.
failRun :: String -> IO ()
failRun message = (hFlush stdout >> hPutStrLn stderr message) `finally` exit 1

-- | Fails if false. Nothing can catch that.
assertThat :: String -> Bool -> IO ()
assertThat name holds = unless holds (failRun ("assertion failed: " ++ name))

-- | Checks only that it holds now. Other threads may write between its reads, so one failure proves nothing.
invariant :: String -> IO Bool -> IO ()
invariant name condition = replicateM 3 condition >>= \answers -> unless (or answers) (failRun ("invariant failed: " ++ name))

-- | No two threads are inside sections of this name at once.
exclusive :: String -> IO a -> IO a
exclusive name action = do
  entry <- (,) name <$> myThreadId
  let enter = do
        others <- atomicModifyIORef' occupied (\inside -> (entry : inside, inside))
        when (any (\other -> fst other == name && other /= entry) others) (failRun ("two threads are inside " ++ show name))
  bracket_ enter (atomicModifyIORef' occupied (\inside -> (delete entry inside, ()))) action

-- | Who is inside which section.
occupied :: IORef [(String, ThreadId)]
occupied = unsafePerformIO (newIORef [])
{-# NOINLINE occupied #-}

-- | One run cannot show that this never holds.
sometimes :: String -> Bool -> IO ()
sometimes _ _ = return ()

-- | One run cannot show that the action never ends.
eventually :: String -> IO a -> IO a
eventually _ action = action

-- | Any one element.
choose :: [a] -> IO a
choose [] = errorWithoutStackTrace "Test.Heddle.choose: empty list"
choose options = do
  now <- getMonotonicTimeNSec
  -- A coarse clock has dull low bits, so they come from the middle of a product.
  let scrambled = now * 0x9e3779b97f4a7c15 `div` 0x100000000
  return (options !! fromIntegral (scrambled `mod` fromIntegral (length options)))

-- | An operation, its result, and the ticks of a shared counter at which it began and returned.
data Call op r = Call {operation :: op, result :: r, began, returned :: Int}

-- | Runs each list of operations in its own thread, and waits. The results must be those of the pure specification, in
-- some order that keeps every call that returned before another began. Here the counter is a fence, so it can hide a
-- fault that heddle finds.
linearizable :: (Show op, Show r, Eq r) => (op -> IO r) -> (op -> s -> (r, s)) -> s -> [[op]] -> IO ()
linearizable perform specification start scripts = do
  clock <- newIORef 0
  let tick = atomicModifyIORef' clock (\now -> (now + 1, now))
      call op = tick >>= \before -> perform op >>= \answer -> Call op answer before <$> tick
  reports <- forM scripts $ \script -> do
    report <- newEmptyMVar
    report <$ forkFinally (mapM call script) (putMVar report)
  history <- mapM (readMVar >=> either throwIO return) reports
  unless (fits specification start (concat history)) $
    failRun ("not linearizable: " ++ show [[(operation each, result each) | each <- calls] | calls <- history])

fits :: Eq r => (op -> s -> (r, s)) -> s -> [Call op r] -> Bool
fits _ _ [] = True
fits specification state calls = or
  [ fits specification after others
  | (earlier, first : later) <- zip (inits calls) (tails calls)
  , let others = earlier ++ later
  , all ((> began first) . returned) others
  , let (expected, after) = specification (operation first) state
  , expected == result first
  ]
