-- Three messages through one channel: small enough for `heddle check` to try every schedule.
-- Arguments: messages | flags | unfenced | baseline, and the number of slots.
import Control.Concurrent
import Control.Monad
import ManyCore
import System.Environment
import System.Exit
import Text.Read (readMaybe)

main :: IO ()
main = do
  arguments <- getArgs
  channel <- case arguments of
    [] -> newChannel Flags (layout 1 1)
    [name, slots] | Just runtime <- readRuntime name, Just k <- readMaybe slots -> newChannel runtime (layout k 1)
    _ -> die "arguments: messages | flags | unfenced | baseline, and the number of slots"
  _ <- forkIO $ do
    end <- sender channel
    forM_ "abc" (\letter -> send end [letter])
  end <- receiver channel
  letters <- replicateM 3 (receive end)
  putStrLn (concat letters)
