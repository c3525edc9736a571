-- The Michael-Scott queue: a linked list that starts with a dummy node. An enqueue links its
-- node behind the last, and then swings the tail, which any thread may do for it.
-- Two threads each enqueue and then dequeue.
--
-- Here the link is a plain write, so even on sc two enqueues can take one place, and an
-- item is lost. `--entry mended` links by compare-and-swap.
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import Test.Heddle

data Node = Node {item :: Int, next :: IORef (Maybe Node)} deriving (Eq)

data Call = Enqueue Int | Dequeue deriving (Show)

main, mended :: IO ()
main = queue (\lastNode node -> True <$ writeIORef (next lastNode) (Just node))
mended = queue (\lastNode node -> compareAndSwap (next lastNode) Nothing (Just node))

specification :: Call -> [Int] -> (Maybe Int, [Int])
specification (Enqueue new) items = (Nothing, items ++ [new])
specification Dequeue [] = (Nothing, [])
specification Dequeue (oldest : rest) = (Just oldest, rest)

queue :: (Node -> Node -> IO Bool) -> IO ()
queue link = do
  dummy <- Node 0 <$> newIORef Nothing
  front <- newIORef dummy
  back <- newIORef dummy
  let enqueue node = do
        lastNode <- readAcquire back
        behind <- readAcquire (next lastNode)
        case behind of
          Just later -> compareAndSwap back lastNode later >> enqueue node
          Nothing -> do
            isLinked <- link lastNode node
            if isLinked then void (compareAndSwap back lastNode node) else enqueue node
      dequeue = do
        first <- readAcquire front
        lastNode <- readAcquire back
        behind <- readAcquire (next first)
        case behind of
          Nothing -> return Nothing
          Just second | first == lastNode -> compareAndSwap back lastNode second >> dequeue
          Just second -> do
            isTaken <- compareAndSwap front first second
            if isTaken then return (Just (item second)) else dequeue
      perform (Enqueue new) = newIORef Nothing >>= \nothing -> Nothing <$ enqueue (Node new nothing)
      perform Dequeue = dequeue
  linearizable perform specification [] [[Enqueue 1, Dequeue], [Enqueue 2, Dequeue]]
