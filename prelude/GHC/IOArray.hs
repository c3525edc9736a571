-- | Mutable arrays in 'IO'.
module GHC.IOArray
  ( IOArray, newIOArray, boundsIOArray, readIOArray, writeIOArray, unsafeReadIOArray, unsafeWriteIOArray
  ) where

import Data.Ix (Ix)
import Heddle.Array.Boxed (Array (..))
import Heddle.Array.Mutable
import Heddle.Prim (unsafeCoerce)

newIOArray :: Ix i => (i, i) -> e -> IO (IOArray i e)
newIOArray = newArray

-- | An 'IOArray' has the layout of an 'Array'.
boundsIOArray :: IOArray i e -> (i, i)
boundsIOArray values = case unsafeCoerce values of Array low high _ _ -> (low, high)

readIOArray :: Ix i => IOArray i e -> i -> IO e
readIOArray = readArray

writeIOArray :: Ix i => IOArray i e -> i -> e -> IO ()
writeIOArray = writeArray

unsafeReadIOArray :: Ix i => IOArray i e -> Int -> IO e
unsafeReadIOArray = unsafeRead

unsafeWriteIOArray :: Ix i => IOArray i e -> Int -> e -> IO ()
unsafeWriteIOArray = unsafeWrite
