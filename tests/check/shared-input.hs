-- Each line of input goes to one of two readers.
import Control.Concurrent
import System.IO

main :: IO ()
main = do
  answer <- newEmptyMVar
  _ <- forkIO (getLine >>= putMVar answer)
  mine <- getLine
  theirs <- takeMVar answer
  over <- isEOF
  print (mine, theirs, over)
