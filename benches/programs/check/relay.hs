-- Two threads hand a baton back and forth N times, and each spins until it has it. Argument: N.
-- There is one outcome, at the end of one long schedule.
import Control.Concurrent
import Control.Monad
import Data.IORef
import System.Environment

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  baton <- newIORef (0 :: Int)
  let await turn = readIORef baton >>= \seen -> when (seen /= turn) (await turn)
  _ <- forkIO (forM_ [1 .. n] (\lap -> await (2 * lap - 1) >> writeIORef baton (2 * lap)))
  forM_ [1 .. n] (\lap -> writeIORef baton (2 * lap - 1) >> await (2 * lap))
