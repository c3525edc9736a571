-- Treiber's stack. A thread reads the top, prepares a new one, and installs it
-- if the top is still the same. One thread pushes 2 while another pops the 1.
--
-- The comparison and the swap must be one step. Here they are two, so even on sc
-- a push can be lost: (Just 1,[]). `--entry mended` swaps atomically.
import Control.Concurrent
import Control.Monad
import Data.IORef

type Swap = IORef [Int] -> [Int] -> [Int] -> IO Bool

main, mended :: IO ()
main = treiber $ \top old new -> do
  isSame <- (== old) <$> readIORef top
  when isSame (writeIORef top new)
  return isSame
mended = treiber $ \top old new ->
  atomicModifyIORef' top $ \now -> if now == old then (new, True) else (now, False)

treiber :: Swap -> IO ()
treiber compareAndSwap = do
  top <- newIORef [1]
  done <- newEmptyMVar
  let push item = do
        items <- readIORef top
        isSwapped <- compareAndSwap top items (item : items)
        unless isSwapped (push item)
      pop = do
        items <- readIORef top
        case items of
          [] -> return Nothing
          item : rest -> do
            isSwapped <- compareAndSwap top items rest
            if isSwapped then return (Just item) else pop
  pusher <- forkIO $ push 2 >> putMVar done ()
  popped <- pop
  takeMVar done
  left <- readIORef top
  print (popped, left)
