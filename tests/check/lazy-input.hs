-- A line of input, and then the rest as a lazy string that two threads share.
import Control.Concurrent

main :: IO ()
main = do
  first <- getLine
  rest <- getContents
  done <- newEmptyMVar
  _ <- forkIO (putMVar done $! length rest)
  let total = sum (map read (lines rest)) :: Int
  _ <- total `seq` takeMVar done
  putStrLn (first ++ " " ++ show total)
