-- The same function over ST has no fence, so lifting it unsafely into two threads breaks SC even under sc-haskell.
import Control.Concurrent
import Control.Monad.Primitive
import qualified Data.Vector.Mutable as M

raiseAndLook :: PrimMonad m => M.MVector (PrimState m) Bool -> Int -> m Bool
raiseAndLook flags mine = M.write flags mine True >> M.read flags (1 - mine)

main :: IO ()
main = do
  flags <- M.replicate 2 False
  answer <- newEmptyMVar
  _ <- forkIO (stToPrim (raiseAndLook flags 0) >>= putMVar answer)
  mine <- stToPrim (raiseAndLook flags 1)
  theirs <- takeMVar answer
  print (mine, theirs)
