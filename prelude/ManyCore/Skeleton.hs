-- | Two patterns for working through a stream of inputs in parallel.
--
-- In both, the caller feeds the workers, each worker is pinned to one of the next cores, and the core after those
-- takes the results. Every channel is homed at its worker. An exception in any of the threads reaches the caller.
module ManyCore.Skeleton (Team (..), usualTeam, Farm (..), farm, MapRows (..), mapRows) where

import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Heddle.Chip
import ManyCore.Block
import ManyCore.Channel

data Team = Team
  { teamRuntime :: Runtime
  , workerCount :: Int
  , slotsEach :: Int
    -- ^ Of every channel.
  }

-- | All cores but two as workers, or one worker if there are too few.
usualTeam :: Runtime -> IO Team
usualTeam runtime = fmap (\cores -> Team runtime (max 1 (cores - 2)) 2) getNumCapabilities

-- * Farm

-- | Whole tasks go to whichever worker has room, and their results are collected in no fixed order.
data Farm a b total = Farm
  { taskCount :: Int
  , taskSize :: Int
  , resultSize :: Int
  , emit :: Int -> Block a -> IO ()
    -- ^ Writes the task with this number, from 0.
  , work :: Block a -> Block b -> IO ()
    -- ^ Reads a task, and writes its result.
  , collect :: total -> Block b -> IO total
  }

farm :: Team -> Farm a b total -> total -> IO total
farm team plan start = withCrew team $ \crew -> do
  ends <- forM [1 .. workerCount team] $ \number ->
    startWorker crew number (layout (slotsEach team) (taskSize plan)) (resultSize plan) $
      return (\task answer -> answer (work plan task))
  (inputs, outputs) <- unzip <$> mapM takeMVar ends
  finish <- startLast crew $ do
    receivers <- mapM receiver outputs
    let gather total end = tryBorrow end >>= mapM (\result -> (collect plan total result >>= evaluate) <* setAck end)
    inTurn (taskCount plan) receivers gather start
  senders <- mapM sender inputs
  let offer number end = (\isSent -> if isSent then Just $! number + 1 else Nothing) <$!> trySendWith end (emit plan number)
  _ <- inTurn (taskCount plan) senders offer 0
  finish

-- | Goes round the ends until a step has succeeded so many times, and pauses after each round in which none did.
inTurn :: Int -> [end] -> (state -> end -> IO (Maybe state)) -> state -> IO state
inTurn times ends step = continue times ends
  where
    continue count rest state
      | count <= 0 = return state
      | otherwise = do
          (later, next) <- firstOf state rest >>= maybe (spinUntil (firstOf state ends)) return
          continue (count - 1) later next
    firstOf _ [] = return Nothing
    firstOf state (end : later) = step state end >>= maybe (firstOf state later) (\next -> return (Just (later, next)))

-- * Map

-- | Each input is a number of rows. A tree of workers scatters them, and the results are gathered in their order.
data MapRows a b total = MapRows
  { inputCount :: Int
  , rowCount :: Int
  , rowSize :: Int
  , produce :: Int -> Int -> Block a -> IO ()
    -- ^ Fills a block with rows of the input with this number, from the row with that one.
  , compute :: Int -> Block a -> IO b
    -- ^ The result of the row with this number.
  , consume :: total -> Block b -> IO total
    -- ^ Takes the results of all the rows of one input.
  }

-- | A worker, which is first among those that it passes rows to: its number, and that of the first beyond them.
data Subtree = Subtree !Int !Int

-- | The two halves of a range of workers, less any that is empty.
halves :: Int -> Int -> [Subtree]
halves first end = [Subtree from to | (from, to) <- [(first, middle), (middle, end)], from < to]
  where middle = (first + end + 1) `div` 2

-- | The paper's /map/. It uses no more workers than there are rows.
mapRows :: Team -> MapRows a b total -> total -> IO total
mapRows wholeTeam plan start = withCrew team $ \crew -> do
  ends <- concat <$> mapM (plant crew depth) roots
  outputs <- mapM (fmap snd . readMVar . snd) ends
  finish <- startLast crew $ do
    receivers <- mapM receiver outputs
    results <- newBlock Hashed (rowCount plan) undefined
    let parts = zip receivers [subBlock (rowsBefore number) (ownRows number) results | number <- [1 ..]]
        gather (end, part) = borrow end >>= (`copyBlock` part) >> setAck end
        gatherAll total _ = mapM_ gather parts >> consume plan total results >>= evaluate
    foldM gatherAll start [1 .. inputCount plan]
  senders <- mapM (openInput ends) roots
  forM_ [0 .. inputCount plan - 1] $ \input ->
    forM_ (zip roots senders) $ \(Subtree first _, end) -> sendWith end (produce plan input (rowsBefore first))
  finish
  where
    team = wholeTeam {workerCount = min (workerCount wholeTeam) (max 1 (rowCount plan))}
    roots = halves 1 (workerCount team + 1)
    depth = length (takeWhile (> 1) (iterate (`div` 2) (workerCount team)))
    rowsBefore number = (number - 1) * rowCount plan `div` workerCount team
    ownRows number = rowsBefore (number + 1) - rowsBefore number
    cellsOf (Subtree first end) = (rowsBefore end - rowsBefore first) * rowSize plan

    -- Starts the workers of a subtree, and gives the channels of each in order.
    plant crew relayCount tree@(Subtree number end) = do
      let children = halves (number + 1) end
          input = (layout (slotsEach team) (cellsOf tree)) {relays = relayCount}
      below <- concat <$> mapM (plant crew 0) children
      own <- startWorker crew number input (ownRows number) $ do
        senders <- mapM (openInput below) children
        let parts = [subBlock (cellsOf (Subtree number first)) (cellsOf child) | child@(Subtree first _) <- children]
            firstRow = rowsBefore number
        return $ \rows answer -> do
          zipWithM_ (\to part -> relay to $! part rows) senders parts
          answer $ \results -> forM_ [0 .. blockSize results - 1] $ \row ->
            compute plan (firstRow + row) (subBlock (row * rowSize plan) (rowSize plan) rows) >>= writeBlock results row
      return ((number, own) : below)

    openInput ends (Subtree first _) = readMVar (head [end | (number, end) <- ends, number == first]) >>= sender . fst

-- * What both have in common

data Crew = Crew
  { crewTeam :: Team
  , callerCore :: Int
  , pin :: Int -> IO () -> IO ()
    -- ^ Starts a thread on this core, which lives no longer than the skeleton.
  }

withCrew :: Team -> (Crew -> IO a) -> IO a
withCrew team body = do
  when (workerCount team < 1) $ errorWithoutStackTrace "a skeleton needs at least one worker"
  caller <- myThreadId
  (core, _) <- threadCapability caller
  started <- newIORef []
  let report problem = unless (fromException problem == Just ThreadKilled) (throwTo caller problem)
      start place action = mask_ $ do
        thread <- forkOnWithUnmask place (\unmask -> unmask action `catch` report)
        modifyIORef started (thread :)
  body (Crew team core start) `finally` uninterruptibleMask_ (readIORef started >>= mapM_ killThread)

-- | Each worker makes its own two channels, so that no other cache starts with a copy of them. Then it prepares its
-- job, which is given a message and a way to send the answer.
startWorker ::
  Crew -> Int -> Layout -> Int -> IO (Block a -> ((Block b -> IO ()) -> IO ()) -> IO ()) -> IO (MVar (Channel a, Channel b))
startWorker crew number inputLayout answerSize prepare = do
  made <- newEmptyMVar
  let core = callerCore crew + number
      open shape = newChannel (teamRuntime (crewTeam crew)) shape {slotHome = At core}
  pin crew core $ do
    input <- open inputLayout
    output <- open (layout (slotCount inputLayout) answerSize)
    putMVar made (input, output)
    from <- receiver input
    to <- sender output
    job <- prepare
    forever (borrow from >>= \message -> job message (sendWith to) >> setAck from)
  return made

-- | Starts the thread that takes the results, and gives a way to wait for it.
startLast :: Crew -> IO total -> IO (IO total)
startLast crew action = do
  done <- newEmptyMVar
  pin crew (callerCore crew + workerCount (crewTeam crew) + 1) (action >>= putMVar done)
  return (takeMVar done)
