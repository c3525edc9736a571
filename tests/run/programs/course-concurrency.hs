-- The exercises of a course on concurrency, each arranged to give the same answer under every schedule.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List (sort)
import Text.Printf

together :: [IO a] -> IO [a]
together actions = mapM start actions >>= mapM (takeMVar >=> either rethrow return)
  where
    start action = do
      done <- newEmptyMVar
      _ <- mask $ \restore -> forkIO (try (restore action) >>= putMVar done)
      return done
    rethrow e = throwIO (e :: SomeException)

newtype Fork = Fork (TMVar ())

philosophers n meals = do
  forks <- replicateM n (Fork <$> newTMVarIO ())
  eaten <- newTVarIO 0
  let grab (Fork f) = takeTMVar f
      release (Fork f) = putTMVar f ()
      dine left right = replicateM_ meals $ do
        atomically (grab left >> grab right)
        yield
        atomically $ modifyTVar' eaten (+ 1) >> mapM_ release [left, right]
  together (zipWith dine forks (tail (cycle forks)))
  readTVarIO eaten

data Buffer a = Buffer { room :: QSem, items :: Chan (Maybe a) }

pipeline :: Int -> IO Integer
pipeline n = do
  buffer <- Buffer <$> newQSem 3 <*> newChan
  let push x = waitQSem (room buffer) >> writeChan (items buffer) x
      drain total = do
        next <- readChan (items buffer) <* signalQSem (room buffer)
        maybe (return total) (\x -> drain $! total + x * x) next
  sum <$> together [0 <$ (mapM_ (push . Just) [1 .. toInteger n] >> push Nothing), drain 0]

data Overdrawn = Overdrawn Int deriving Show
instance Exception Overdrawn

transfer amount from to = do
  modifyTVar to (+ amount)
  balance <- readTVar from
  when (balance < amount) $ throwSTM (Overdrawn (amount - balance))
  writeTVar from (balance - amount)

bank = do
  accounts@[a, b, c] <- mapM newTVarIO [100, 0, 0]
  let waitFor amount from to = readTVar from >>= check . (>= amount) >> transfer amount from to
  together (map atomically [waitFor 30 c a, waitFor 60 b c, waitFor 500 a c `orElse` waitFor 70 a b])
  refused <- try (atomically (transfer 1000 a b))
  balances <- mapM readTVarIO accounts
  return (balances, either (\(Overdrawn n) -> n) (const 0) refused)

barrier n = do
  state <- newTVarIO (0 :: Int, 0 :: Int)
  return $ do
    generation <- atomically $ stateTVar state $ \(g, waiting) ->
      (g, if waiting + 1 == n then (g + 1, 0) else (g, waiting + 1))
    atomically $ readTVar state >>= \(g, _) -> unless (g > generation) retry

rounds = do
  wait <- barrier 3
  history <- newIORef []
  together [forM_ "abc" (\r -> atomicModifyIORef' history (\h -> (r : h, ())) >> wait) | _ <- [1 .. 3]]
  reverse <$> readIORef history

data Request = Add Int | Total (MVar Int)

actor = do
  inbox <- newChan
  stopped <- newEmptyMVar
  let loop n = readChan inbox >>= \request -> case request of
        Add k -> loop (n + k)
        Total reply -> putMVar reply n >> loop n
  server <- forkFinally (loop 0) (putMVar stopped . either show id)
  together [writeChan inbox (Add k) | k <- [1 .. 20]]
  total <- newEmptyMVar >>= \reply -> writeChan inbox (Total reply) >> takeMVar reply
  killThread server
  (,) total <$> takeMVar stopped

main :: IO ()
main = do
  philosophers 5 20 >>= \n -> printf "%d meals\n" (n :: Int)
  pipeline 200 >>= print
  bank >>= print
  rounds >>= putStrLn
  actor >>= print
  counter <- newMVar 0
  together (replicate 8 (modifyMVar counter (\n -> return (n + 1, n)))) >>= print . sort
  handle (\(ErrorCall message) -> putStrLn message) (void (together [return 1, evaluate (error "a worker failed")]))
