-- | Values that differ from every other one made in the same run.
module Data.Unique (Unique, newUnique, hashUnique) where

import Data.IORef
import System.IO.Unsafe (unsafePerformIO)

newtype Unique = Unique Int deriving (Eq, Ord)

issued :: IORef Int
issued = unsafePerformIO (newIORef 0)
{-# NOINLINE issued #-}

newUnique :: IO Unique
newUnique = atomicModifyIORef' issued (\count -> (count + 1, Unique (count + 1)))

hashUnique :: Unique -> Int
hashUnique (Unique number) = number
