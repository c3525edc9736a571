-- The Michael-Scott queue, for so many threads that each enqueue and then dequeue. It is linearizable.
import Control.Concurrent.Memory
import Control.Monad
import Data.IORef
import System.Environment (getArgs)
import Test.Heddle

data Node = Node {item :: Int, next :: IORef (Maybe Node)} deriving (Eq)

data Queue = Queue {front :: IORef Node, back :: IORef Node}

data Call = Enqueue Int | Dequeue deriving (Show)

specification :: Call -> [Int] -> (Maybe Int, [Int])
specification (Enqueue new) items = (Nothing, items ++ [new])
specification Dequeue [] = (Nothing, [])
specification Dequeue (oldest : rest) = (Just oldest, rest)

enqueue :: Queue -> Node -> IO ()
enqueue queue node = do
  lastNode <- readIORef (back queue)
  behind <- readIORef (next lastNode)
  isConsistent <- (== lastNode) <$> readIORef (back queue)
  case behind of
    _ | not isConsistent -> enqueue queue node
    Just later -> compareAndSwap (back queue) lastNode later >> enqueue queue node
    Nothing -> do
      isLinked <- compareAndSwap (next lastNode) Nothing (Just node)
      if isLinked then void (compareAndSwap (back queue) lastNode node) else enqueue queue node

dequeue :: Queue -> IO (Maybe Int)
dequeue queue = do
  first <- readIORef (front queue)
  lastNode <- readIORef (back queue)
  behind <- readIORef (next first)
  isConsistent <- (== first) <$> readIORef (front queue)
  case behind of
    _ | not isConsistent -> dequeue queue
    Nothing -> return Nothing
    Just second | first == lastNode -> compareAndSwap (back queue) lastNode second >> dequeue queue
    Just second -> do
      isTaken <- compareAndSwap (front queue) first second
      if isTaken then return (Just (item second)) else dequeue queue

main :: IO ()
main = do
  [threads] <- map read <$> getArgs
  dummy <- Node 0 <$> newIORef Nothing
  queue <- Queue <$> newIORef dummy <*> newIORef dummy
  let perform (Enqueue new) = newIORef Nothing >>= \nothing -> Nothing <$ enqueue queue (Node new nothing)
      perform Dequeue = dequeue queue
  linearizable perform specification [] [[Enqueue number, Dequeue] | number <- [1 .. threads]]
