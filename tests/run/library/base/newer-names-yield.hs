-- Each name that this defines or imports is one that the library has gained since GHC 9.0.
import Control.Monad.Except
import Control.Monad.Trans.State
import Control.Concurrent.STM
import Data.Array.ST
import Data.Bits
import Data.Function
import Data.Functor
import Data.IntMap.Strict (IntMap, fromList, spanAntitone, (!?))
import Data.List
import Data.Ord
import Data.Tuple

data List = And Bool | Xor | Solo deriving Show

unsnoc, clamp, applyWhen, tryError, modifyM, modifyArray, writeTMVar, liftA2, oneBits :: Int
[unsnoc, clamp, applyWhen, tryError, modifyM, modifyArray, writeTMVar, liftA2, oneBits] = [1 .. 9]

-- This one reaches its module through another.
spanAntitone :: Char
spanAntitone = 'x'

main :: IO ()
main = do
  print [unsnoc, clamp, applyWhen, tryError, modifyM, modifyArray, writeTMVar, liftA2, oneBits]
  print ([And True, Xor, Solo] :: [List], fromList [(3, spanAntitone)] !? 3, unzip [('a', ())])
