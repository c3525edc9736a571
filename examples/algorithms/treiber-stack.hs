-- Treiber's stack. A thread reads the top, prepares a new one, and installs it if the
-- top is still the same. One thread pushes and pops, and another makes any two calls.
--
-- The comparison and the swap must be one step. Here they are two, so even on sc an
-- item can be lost, or popped twice. `--entry mended` swaps atomically.
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

data Call = Push Int | Pop deriving (Show)

type Swap = IORef [Int] -> [Int] -> [Int] -> IO Bool

main, mended :: IO ()
main = treiber $ \top old new -> do
  isSame <- (== old) <$> readAcquire top
  when isSame (atomicWriteIORef top new)
  return isSame
mended = treiber compareAndSwap

specification :: Call -> [Int] -> (Maybe Int, [Int])
specification (Push item) items = (Nothing, item : items)
specification Pop [] = (Nothing, [])
specification Pop (item : rest) = (Just item, rest)

treiber :: Swap -> IO ()
treiber swap = do
  top <- newIORef []
  let perform call = do
        items <- readAcquire top
        let (result, changed) = specification call items
        isSwapped <- swap top items changed
        if isSwapped then return result else perform call
  calls <- replicateM 2 (choose [Push 2, Pop])
  linearizable perform specification [] [[Push 1, Pop], calls]
