-- locks.hs LOCK THREADS WATCHED: so many threads take a classic lock for ever, and one of them must not starve.
-- locks.pml has the same locks for SPIN, access for access.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Monad
import Data.IORef
import System.Environment (getArgs)
import Test.Heddle

-- | For a thread's number: how it gets in, and how it gets out.
type Lock = Int -> (IO (), IO ())

await :: (a -> Bool) -> IORef a -> IO ()
await holds ref = readIORef ref >>= \value -> unless (holds value) (await holds ref)

exchange :: IORef a -> (a -> a) -> IO a
exchange ref change = atomicModifyIORef' ref (\old -> (change old, old))

newLock :: String -> Int -> IO Lock
newLock name threads = do
  flags <- replicateM (threads + 1) (newIORef (0 :: Int))
  slots <- replicateM threads (newIORef (0 :: Int))
  [x, y] <- replicateM 2 (newIORef (0 :: Int))
  free <- newTVarIO True
  return $ \me ->
    let (mine, theirs, other) = (flags !! me, flags !! other, 1 - me)
        raise = writeIORef mine 1
        lower = writeIORef mine 0
        ifContended action = readIORef theirs >>= \wanted -> when (wanted == 1) action
        swapIn = exchange x (const 1) >>= \was -> when (was == 1) swapIn
        backOff = raise >> ifContended (lower >> backOff)
        peterson = ifContended (readIORef x >>= \turn -> when (turn == other) peterson)
        dekker = ifContended $ do
          turn <- readIORef x
          when (turn /= me) (lower >> await (== me) x >> raise)
          dekker
        hyman = readIORef x >>= \turn -> when (turn /= me) (await (== 0) theirs >> writeIORef x me >> hyman)
        oneBit = raise >> if me == 0 then await (== 0) theirs else ifContended (lower >> await (== 0) theirs >> oneBit)
        fast = do
          raise >> writeIORef x (me + 1)
          holder <- readIORef y
          if holder /= 0 then lower >> await (== 0) y >> fast else do
            writeIORef y (me + 1)
            latest <- readIORef x
            when (latest /= me + 1) $ do
              lower >> await (== 0) theirs
              winner <- readIORef y
              when (winner /= me + 1) (await (== 0) y >> fast)
        climb level = do
          writeIORef mine level >> writeIORef (slots !! level) me
          let clear rival = readIORef rival >>= \height ->
                when (height >= level) (readIORef (slots !! level) >>= \victim -> when (victim == me) (clear rival))
          mapM_ clear [flags !! rival | rival <- [0 .. threads - 1], rival /= me]
        advance counter = exchange counter (\count -> (count + 1) `mod` threads)
        -- The tail x is a node's number. A thread's slot has its own node, and then its predecessor's.
        clh = do
          node <- (\slot -> if slot == 0 then me + 1 else (slot - 1) `mod` 4) <$> readIORef (slots !! me)
          writeIORef (flags !! node) 1
          predecessor <- exchange x (const node)
          writeIORef (slots !! me) (1 + 4 * node + predecessor)
          await (== 0) (flags !! predecessor)
        -- The tail x and the links in the slots are a thread's number plus one.
        mcs = do
          writeIORef (slots !! me) 0 >> raise
          predecessor <- exchange x (const (me + 1))
          when (predecessor /= 0) (writeIORef (slots !! (predecessor - 1)) (me + 1) >> await (== 0) mine)
        leaveMcs = do
          newest <- exchange x (\now -> if now == me + 1 then 0 else now)
          when (newest /= me + 1) $ do
            await (/= 0) (slots !! me)
            readIORef (slots !! me) >>= \successor -> writeIORef (flags !! (successor - 1)) 0
     in case name of
          "test_and_set" -> (swapIn, writeIORef x 0)
          "semaphore" -> (atomically (readTVar free >>= check >> writeTVar free False), atomically (writeTVar free True))
          "ticket" -> (advance x >>= \ticket -> await (== ticket) y, void (advance y))
          "alternation" -> (await (== me) x, writeIORef x other)
          "back_off" -> (backOff, lower)
          "peterson" -> (raise >> writeIORef x other >> peterson, lower)
          "dekker" -> (raise >> dekker, writeIORef x other >> lower)
          "hyman" -> (raise >> hyman, lower)
          "one_bit" -> (oneBit, lower)
          "fast" -> (fast, writeIORef y 0 >> lower)
          "filter" -> (mapM_ climb [1 .. threads - 1], lower)
          "clh" -> (clh, readIORef (slots !! me) >>= \slot -> writeIORef (flags !! ((slot - 1) `div` 4)) 0)
          "mcs" -> (mcs, leaveMcs)
          _ -> error ("there is no lock " ++ name)

main :: IO ()
main = do
  [name, count, number] <- getArgs
  let (threads, watched) = (read count, read number)
  lock <- newLock name threads
  let worker me = forever $ do
        (if me == watched then eventually "enter" else id) (fst (lock me))
        exclusive "inside" (return ())
        snd (lock me)
  mapM_ (forkIO . worker) [1 .. threads - 1]
  worker 0
