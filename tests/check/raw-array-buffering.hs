-- Store buffering on the cells of a SmallMutableArray#: each is a location, as in any other IO array.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Control.Concurrent
import GHC.Exts
import GHC.IO (IO (..))

data Flags = Flags (SmallMutableArray# RealWorld Int)

raiseAndLook :: Flags -> Int# -> IO Int
raiseAndLook (Flags cells) own = IO (\s -> readSmallArray# cells (1# -# own) (writeSmallArray# cells own 1 s))

main :: IO ()
main = do
  flags <- IO (\s -> case newSmallArray# 2# 0 s of (# s, cells #) -> (# s, Flags cells #))
  other <- newEmptyMVar
  _ <- forkIO (raiseAndLook flags 1# >>= putMVar other)
  mine <- raiseAndLook flags 0#
  theirs <- takeMVar other
  print (mine, theirs)
