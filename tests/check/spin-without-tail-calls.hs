-- None of these loops ends in a plain tail call, and each still has few states.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.Foldable
import Data.IORef

main :: IO ()
main = do
  stage <- newIORef (0 :: Int)
  writer <- forkIO (mapM_ (writeIORef stage) [1 .. 5])
  let reached goal = (>= goal) <$> readIORef stage
      returning = reached 1 >>= \done -> unless done (returning >> return ())
      voided = reached 2 >>= \done -> unless done (void voided)
      masked = mask_ (reached 3 >>= \done -> unless done masked)
      handled = (reached 4 >>= \done -> unless done (throwIO Overflow)) `catch` \(SomeException _) -> handled
  returning >> voided >> masked >> handled
  asum (repeat (reached 5 >>= guard))
  killThread writer
  readIORef stage >>= print
