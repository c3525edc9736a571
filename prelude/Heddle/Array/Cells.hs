-- | The runtime's rows of cells, indexed from zero. Every kind of array is one of these with bounds.
module Heddle.Array.Cells where

import Control.Monad.ST (ST)

data Cells e

foreign import prim "arrayLength" cellCount :: Cells e -> Int
foreign import prim "sameVariable" sameCells :: Cells e -> Cells e -> Bool

-- | Only for cells that nobody writes any more.
foreign import prim "indexArray" cellAt :: Cells e -> Int -> e

-- The ST and IO primitives differ because a fence policy applies to IO accesses alone.

foreign import prim "newSTArray" newCellsST :: Int -> e -> ST s (Cells e)
foreign import prim "copyArray" copyCellsST :: Cells e -> ST s (Cells e)
foreign import prim "readSTArray" readCellST :: Cells e -> Int -> ST s e
foreign import prim "writeSTArray" writeCellST :: Cells e -> Int -> e -> ST s ()

foreign import prim "newArray" newCellsIO :: Int -> e -> IO (Cells e)
foreign import prim "readArray" readCellIO :: Cells e -> Int -> IO e
foreign import prim "writeArray" writeCellIO :: Cells e -> Int -> e -> IO ()
foreign import prim "noteBounds" noteBounds :: Cells e -> i -> i -> IO ()
