-- The worker fails, nobody asks it, and main waits for an answer that will not come.
import Control.Concurrent
import Control.Concurrent.Async
import Control.Monad
import Data.Array.IO
import Text.Printf

main :: IO ()
main = do
  jobs <- newChan
  answers <- newChan
  seen <- newArray ((1, 'a'), (2, 'c')) False :: IO (IOUArray (Int, Char) Bool)
  worker <- async $ forever $ do
    job <- readChan jobs
    writeArray seen (job, 'b') True
    when (job > 1) (error "too large")
    writeChan answers (2 * job)
  forM_ [1, 2] $ \job -> do
    writeChan jobs job
    answer <- readChan answers
    printf "got %d\n" answer
