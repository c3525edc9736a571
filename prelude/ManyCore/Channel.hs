-- | Channels from one thread to one other, with k slots that the two use in turn.
--
-- The sender waits for a slot's /ack/, fills it, and signals /rdy/. The receiver waits for /rdy/, uses the slot, and
-- signals /ack/. Neither needs a lock or an atomic instruction.
module ManyCore.Channel
  ( Runtime (..), usualRuntime, readRuntime, Layout (..), layout, Channel, newChannel
  , Sender, sender, send, sendWith, trySendWith, relay
  , Receiver, receiver, receive, borrow, tryBorrow, setAck
  ) where

import Control.Monad
import Data.IORef
import Heddle.Chip
import ManyCore.Block
import Unsafe.Coerce (unsafeCoerce)

-- | How the two ends signal to each other.
data Runtime
  = Messages
    -- ^ Inter-processor messages, which go round the caches. Off the chip they are 'MVar's.
  | Flags
    -- ^ Two shared flags for each slot.
  | UnfencedFlags
    -- ^ 'Flags' as the paper proves it, for sequential consistency. It is wrong on anything weaker than TSO.
  | Pointers
    -- ^ The paper's baseline: a shared queue of pointers to buffers, all with hashed homes.
  deriving (Eq, Show, Enum, Bounded)

-- | 'Messages' on a chip with home-forwarding, and otherwise 'Pointers'.
usualRuntime :: IO Runtime
usualRuntime = fmap (\coherence -> if coherence == Just HomeForward then Messages else Pointers) chipCoherence

-- | For a command line: @messages@, @flags@, @unfenced@ or @baseline@.
readRuntime :: String -> Maybe Runtime
readRuntime name = lookup name [("messages", Messages), ("flags", Flags), ("unfenced", UnfencedFlags), ("baseline", Pointers)]

data Layout = Layout
  { slotCount :: Int
    -- ^ How many messages can be on their way.
  , slotSize :: Int
    -- ^ The cells of each.
  , slotHome :: Home
    -- ^ Best at one of the two ends. 'Pointers' ignores it.
  , relays :: Int
    -- ^ Through how many more channels, with no more slots than this one, 'relay' may pass a message on.
  }

-- | So many slots of so many cells, with hashed homes.
layout :: Int -> Int -> Layout
layout count size = Layout {slotCount = count, slotSize = size, slotHome = Hashed, relays = 0}

-- | The slots in the order of their use.
newtype Channel a = Channel [Slot a]

data Slot a
  = ByMessages !(Block a) !Event !Event
    -- ^ The buffer, /rdy/ and /ack/.
  | ByFlags !(Block a) !(Block Bool) !Bool
    -- ^ The buffer, the two flags, and whether to fence.
  | ByPointer !(Maybe (Block a)) !(Block (Maybe (Block a)))
    -- ^ A pointer to the buffer, and a cell of the queue, which is 'Nothing' when it is free.

rdy, ack :: Int
rdy = 0
ack = 1

newChannel :: Runtime -> Layout -> IO (Channel a)
newChannel runtime (Layout count size home relayCount)
  | count < 1 = errorWithoutStackTrace "newChannel: a channel needs at least one slot"
  | size < 0 = errorWithoutStackTrace ("newChannel: a slot cannot have " ++ show size ++ " cells")
  | otherwise = fmap Channel $ case runtime of
      Messages -> replicateM count $ do
        buffer <- newBuffer home
        ready <- newEvent
        acknowledged <- newEvent
        notify acknowledged
        return $! ByMessages buffer ready acknowledged
      Pointers -> do
        queue <- newBlock Hashed count Nothing
        -- A relayed buffer stays in use while it passes through each of the later queues.
        forM [0 .. count * (1 + max 0 relayCount) - 1] $ \turn -> do
          buffer <- newBuffer Hashed
          return $! ByPointer (Just buffer) (subBlock (turn `mod` count) 1 queue)
      _ -> replicateM count $ do
        -- As in the paper, the flags lie in the message's first cache line.
        whole <- newBlock home (2 + size) unwritten
        let flags = unsafeCoerce (subBlock 0 2 whole)
        writeBlock flags rdy False
        writeBlock flags ack True
        fence
        return $! ByFlags (subBlock 2 size whole) flags (runtime == Flags)
  where
    newBuffer place = newBlock place size unwritten

unwritten :: a
unwritten = errorWithoutStackTrace "a message was read where nothing had been written"

-- | Where one end has got to: the slots that are left of this round, and all of them.
data Cursor a = Cursor !(IORef [Slot a]) [Slot a]

newCursor :: Channel a -> IO (Cursor a)
newCursor (Channel slots) = fmap (`Cursor` slots) (newIORef slots)

current :: Cursor a -> IO (Slot a)
current (Cursor position _) = readIORef position >>= \(slot : _) -> return slot
{-# INLINE current #-}

advance :: Cursor a -> IO ()
advance (Cursor position slots) = modifyIORef' position (\left -> case left of _ : rest@(_ : _) -> rest; _ -> slots)
{-# INLINE advance #-}

-- | Dropping the copy costs a request for every look, but spares the home an invalidation when it raises the flag.
isRaised :: Block Bool -> Int -> IO Bool
isRaised flags flag = do
  raised <- readBlock flags flag
  if raised then return True else False <$ selfInvalidate flags
{-# INLINE isRaised #-}

-- | Lowers one flag and raises the other, once all that came before is done.
swapFlags :: Block Bool -> Bool -> Int -> Int -> IO ()
swapFlags flags isFenced lowered raised = do
  writeBlock flags lowered False
  when isFenced fence
  writeBlock flags raised True
{-# INLINE swapFlags #-}

provided :: a -> Bool -> Maybe a
provided value holds = if holds then Just value else Nothing
{-# INLINE provided #-}

-- * Sending

newtype Sender a = Sender (Cursor a)

-- | Call this once, in the thread that is to send, so that its place in the channel stays in its own cache.
sender :: Channel a -> IO (Sender a)
sender = fmap Sender . newCursor

-- | The slot's buffer, if the receiver has finished with it.
claim :: Slot a -> IO (Maybe (Block a))
claim (ByMessages buffer _ acknowledged) = provided buffer <$!> tryAwait acknowledged
claim (ByFlags buffer flags _) = provided buffer <$!> isRaised flags ack
claim (ByPointer buffer cell) = maybe buffer (const Nothing) <$!> readBlock cell 0
{-# INLINE claim #-}

awaitClaim :: Slot a -> IO (Block a)
awaitClaim (ByMessages buffer _ acknowledged) = buffer <$ await acknowledged
awaitClaim slot = spinUntil (claim slot)

signal :: Cursor a -> Slot a -> IO ()
signal cursor slot = do
  case slot of
    ByMessages _ ready _ -> fence >> notify ready
    ByFlags _ flags isFenced -> swapFlags flags isFenced ack rdy
    ByPointer buffer cell -> fence >> writeBlock cell 0 buffer
  advance cursor

-- | Waits for a free slot, and sends what the action writes there.
sendWith :: Sender a -> (Block a -> IO ()) -> IO ()
sendWith (Sender cursor) fill = do
  slot <- current cursor
  awaitClaim slot >>= fill
  signal cursor slot

-- | 'False' if no slot is free.
trySendWith :: Sender a -> (Block a -> IO ()) -> IO Bool
trySendWith (Sender cursor) fill = do
  slot <- current cursor
  claim slot >>= maybe (return False) (\buffer -> fill buffer >> signal cursor slot >> return True)

-- | A value for each cell of a slot.
send :: Sender a -> [a] -> IO ()
send end values = sendWith end $ \buffer -> do
  when (length values /= blockSize buffer) $ errorWithoutStackTrace $
    "send: this channel's messages have " ++ show (blockSize buffer) ++ " cells, not " ++ show (length values)
  zipWithM_ (writeBlock buffer) [0 ..] values

-- | Passes on a part of a borrowed message, whose channel must allow for that in its 'relays'. 'Pointers' sends only a
-- pointer to it; the others copy it.
relay :: Sender a -> Block a -> IO ()
relay end@(Sender cursor) part = current cursor >>= \slot -> case slot of
  ByPointer _ cell -> awaitClaim slot >> signal cursor (ByPointer (Just part) cell)
  _ -> sendWith end (copyBlock part)

-- * Receiving

newtype Receiver a = Receiver (Cursor a)

-- | Call this once, in the thread that is to receive.
receiver :: Channel a -> IO (Receiver a)
receiver = fmap Receiver . newCursor

-- | Waits for the next message, and copies it.
receive :: Receiver a -> IO [a]
receive end = (borrow end >>= blockToList) <* setAck end

-- | Waits for the next message, and lends it where it lies. Call 'setAck' before borrowing another.
borrow :: Receiver a -> IO (Block a)
borrow (Receiver cursor) = current cursor >>= \slot -> case slot of
  ByMessages buffer ready _ -> await ready >> fence >> return buffer
  _ -> spinUntil (arrival slot)

-- | 'Nothing' if no message has come.
tryBorrow :: Receiver a -> IO (Maybe (Block a))
tryBorrow (Receiver cursor) = current cursor >>= arrival

arrival :: Slot a -> IO (Maybe (Block a))
arrival (ByMessages buffer ready _) = tryAwait ready >>= acquire True . provided buffer
arrival (ByFlags buffer flags isFenced) = isRaised flags rdy >>= acquire isFenced . provided buffer
arrival (ByPointer _ cell) = readBlock cell 0 >>= acquire True
{-# INLINE arrival #-}

-- | Without coherence, the cache may still hold the slot's last message.
acquire :: Bool -> Maybe message -> IO (Maybe message)
acquire _ Nothing = return Nothing
acquire isFenced found = when isFenced fence >> return found
{-# INLINE acquire #-}

-- | Gives the borrowed slot back to the sender.
setAck :: Receiver a -> IO ()
setAck (Receiver cursor) = do
  current cursor >>= \slot -> case slot of
    ByMessages buffer _ acknowledged -> selfInvalidate buffer >> fence >> notify acknowledged
    ByFlags buffer flags isFenced -> selfInvalidate buffer >> swapFlags flags isFenced rdy ack
    ByPointer _ cell -> fence >> writeBlock cell 0 Nothing
  advance cursor
