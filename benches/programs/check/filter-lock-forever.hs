-- The filter lock, which so many threads take for ever. On sc it excludes, and starves nobody.
import Control.Concurrent
import Control.Monad
import Data.Array.IO
import System.Environment (getArgs)
import Test.Heddle

main :: IO ()
main = do
  [threads] <- map read <$> getArgs
  levels <- newArray (1, threads) 0 :: IO (IOArray Int Int)
  victims <- newArray (1, threads) 0 :: IO (IOArray Int Int)
  let anyAtOrAbove :: Int -> [Int] -> IO Bool
      anyAtOrAbove _ [] = return False
      anyAtOrAbove level (other : others) = do
        theirs <- readArray levels other
        if theirs >= level then return True else anyAtOrAbove level others
      wait me level = do
        isContended <- anyAtOrAbove level (filter (/= me) [1 .. threads])
        when isContended $ readArray victims level >>= \victim -> when (victim == me) (wait me level)
      worker me = forever $ do
        eventually "enter" $ forM_ [1 .. threads - 1] $ \level -> do
          writeArray levels me level
          writeArray victims level me
          wait me level
        exclusive "the critical section" (return ())
        writeArray levels me 0
  mapM_ (forkIO . worker) [2 .. threads]
  worker 1
