-- | Mutable arrays in 'IO'. Each cell is a location of the memory model, like an 'Data.IORef.IORef'.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray) where

import Data.Array.MArray
import Heddle.Array.Mutable (IOArray, IOUArray)
