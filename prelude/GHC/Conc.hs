{-# LANGUAGE Unsafe #-}

-- | Threads, sparks and the core of transactional memory.
module GHC.Conc
  ( ThreadId, forkIO, forkIOWithUnmask, forkOn, forkOnWithUnmask, myThreadId, killThread, throwTo, yield
  , labelThread, threadDelay, registerDelay, ThreadStatus (..), BlockReason (..), threadStatus, threadCapability
  , numCapabilities, getNumCapabilities, setNumCapabilities, getNumProcessors
  , par, pseq, module Heddle.STM, withMVar
  , {-# YIELDING #-} mkWeakThreadId
  , {-# YIELDING #-} STM (.., STM), TVar (.., TVar), ThreadId (.., ThreadId)
  ) where

import Control.Concurrent.MVar (withMVar)
import Heddle.Base (lazy)
import Heddle.IO (unsafePerformIO)
import Heddle.STM
import Heddle.Thread hiding (ThreadId (..))
import Heddle.Thread (ThreadId)
import Heddle.Unboxed.Action (pattern STM, pattern TVar, pattern ThreadId)

infixr 0 `par`, `pseq`

foreign import prim "spark" spark :: a -> ()

par, pseq :: a -> b -> b
par x y = case spark x of () -> lazy y
pseq x y = x `seq` lazy y
{-# INLINE par #-}
{-# INLINE pseq #-}

numCapabilities :: Int
numCapabilities = unsafePerformIO getNumCapabilities

getNumProcessors :: IO Int
getNumProcessors = getNumCapabilities

-- | A trace calls the thread by this name.
labelThread :: ThreadId -> String -> IO ()
labelThread thread label = foldr seq (primLabelThread thread label) label

foreign import prim "labelThread" primLabelThread :: ThreadId -> String -> IO ()

registerDelay :: Int -> IO (TVar Bool)
registerDelay microseconds = do
  expired <- newTVarIO False
  _ <- forkIO (threadDelay microseconds >> atomically (writeTVar expired True))
  return expired
