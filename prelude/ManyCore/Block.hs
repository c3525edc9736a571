-- | The buffers that messages are written in.
module ManyCore.Block
  ( Block, Home (..), newBlock, blockFromList, blockToList, blockSize, subBlock
  , readBlock, writeBlock, copyBlock, selfInvalidate
  ) where

import Control.Monad (zipWithM_)
import Heddle.Array.Cells
import Heddle.Chip

-- | A row of mutable cells, numbered from 0: so many, from this one on.
data Block a = Block !(Cells a) !Int !Int

-- | Whose cache answers for a line. Only @--coherence home-forward@ lets a program choose.
data Home = Hashed | At !Int
  deriving (Eq, Show)

-- | It shares no cache line with anything else. Under home-forwarding, another core's writes go straight to the home.
newBlock :: Home -> Int -> a -> IO (Block a)
newBlock home size initial
  | size < 0 = errorWithoutStackTrace ("newBlock: a block cannot have " ++ show size ++ " cells")
  | otherwise = do
      cells <- newPlacedCells (case home of Hashed -> Nothing; At core -> Just core) size initial
      return $! Block cells 0 size

-- | For data that is no message, so it lies among the rest of the heap.
blockFromList :: [a] -> IO (Block a)
blockFromList values = do
  cells <- newCellsIO (length values) undefined
  let block = Block cells 0 (cellCount cells)
  zipWithM_ (writeBlock block) [0 ..] values
  return block

blockToList :: Block a -> IO [a]
blockToList block = mapM (readBlock block) [0 .. blockSize block - 1]

blockSize :: Block a -> Int
blockSize (Block _ _ size) = size

-- | @subBlock from count@ shares those cells with the whole.
subBlock :: Int -> Int -> Block a -> Block a
subBlock from count (Block cells first size)
  | from < 0 || count < 0 || count > size - from = outside "subBlock" (show count ++ " cells from " ++ show from) size
  | otherwise = Block cells (first + from) count

readBlock :: Block a -> Int -> IO a
readBlock (Block cells first size) index
  | index >= 0 && index < size = readCellIO cells (first + index)
  | otherwise = noCell "readBlock" index size
{-# INLINE readBlock #-}

-- | Evaluates the value, so that the work is the writer's.
writeBlock :: Block a -> Int -> a -> IO ()
writeBlock (Block cells first size) index value
  | index >= 0 && index < size = value `seq` writeCellIO cells (first + index) value
  | otherwise = noCell "writeBlock" index size
{-# INLINE writeBlock #-}

-- | Copies all of the first block to the start of the second.
copyBlock :: Block a -> Block a -> IO ()
copyBlock (Block source from count) (Block target to size)
  | count > size = outside "copyBlock" (show count ++ " cells") size
  | otherwise = copyCells source from target to count

-- | Says that this core has finished with the block, so that the next write need not invalidate its copies.
selfInvalidate :: Block a -> IO ()
selfInvalidate (Block cells first size) = selfInvalidateCells cells first size

noCell :: String -> Int -> Int -> a
noCell caller index = outside caller ("cell " ++ show index)
{-# NOINLINE noCell #-}

outside :: String -> String -> Int -> a
outside caller what size = errorWithoutStackTrace (caller ++ ": a block of " ++ show size ++ " has no room for " ++ what)
