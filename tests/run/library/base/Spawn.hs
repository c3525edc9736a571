-- Starts threads and waits for them to get somewhere, so that a test needs no delay to fix an order.
module Spawn (spawn, blocked, settled, together) where

import Control.Concurrent
import Control.Exception
import GHC.Conc

-- The thread, and an action that waits for its result or for the text of its exception.
type Running a = (ThreadId, IO (Either String a))

spawn :: IO a -> IO (Running a)
spawn action = do
  result <- newEmptyMVar
  thread <- forkFinally action (putMVar result . either (Left . takeWhile (/= '\n') . displayException) Right)
  return (thread, readMVar result)

-- Returns once the thread can go no further.
blocked :: IO a -> IO (Running a)
blocked action = spawn action >>= \running -> running <$ settled (fst running)

settled :: ThreadId -> IO ThreadStatus
settled thread = threadStatus thread >>= \status -> if status == ThreadRunning then yield >> settled thread else return status

together :: [IO a] -> IO [a]
together actions = mapM spawn actions >>= mapM (\(_, result) -> result >>= either fail return)
