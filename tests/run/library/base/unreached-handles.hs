-- A handle that nothing reaches is flushed and closed, and gives up its lock. One that is still wanted stays open.
import Control.Concurrent
import Control.Exception
import Control.Monad
import System.IO
import System.Mem

collect :: IO ()
collect = performGC >> threadDelay 20000

main :: IO ()
main = do
  writeFile "long.txt" (unlines (map show [1 .. 5000 :: Int]))
  wanted <- readFile "long.txt"
  replicateM_ 3000 (readFile "long.txt" >>= evaluate . head)
  collect
  print (length (lines wanted))
  collect
  writeFile "long.txt" "no reader is left"
  readFile "long.txt" >>= putStrLn

  forgotten <- openFile "forgotten.txt" WriteMode
  hPutStr forgotten "flushed by the collector"
  collect
  readFile "forgotten.txt" >>= putStrLn
