-- Two threads push by casIORef, and a stale ticket fails whether or not its value has been evaluated since.
import Control.Concurrent.Async
import Data.Atomics
import Data.IORef

main :: IO ()
main = do
  stack <- newIORef (replicate 1 'z')
  stale <- readForCAS stack
  let push item ticket = length (peekTicket ticket) `seq` do
        (isSwapped, next) <- casIORef stack ticket (item : peekTicket ticket)
        if isSwapped then return () else push item next
  concurrently_ (readForCAS stack >>= push 'a') (atomicModifyIORefCAS_ stack ('b' :))
  (isSwapped, current) <- casIORef stack stale ""
  (isSwappedNow, _) <- casIORef stack current ""
  print (isSwapped, peekTicket current, isSwappedNow)
