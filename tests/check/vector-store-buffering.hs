-- Store buffering on two cells of a vector. The function serves any monad, and here it is over IO, so its write is fenced.
import Control.Concurrent
import Control.Monad.Trans.Reader
import qualified Data.Vector.Unboxed as U
import qualified Data.Vector.Unboxed.Mutable as M

raiseAndLook :: M.PrimMonad m => M.MVector (M.PrimState m) Bool -> Int -> m Bool
raiseAndLook flags mine = M.write flags mine True >> M.read flags (1 - mine)

main :: IO ()
main = do
  flags <- M.tail <$> M.replicate 3 False
  answer <- newEmptyMVar
  _ <- forkIO (runReaderT (raiseAndLook flags 0) () >>= putMVar answer)
  mine <- raiseAndLook flags 1
  theirs <- takeMVar answer
  final <- U.freeze flags
  print (mine, theirs, U.and final)
