-- Once it is seeded, the shared generator is a variable like any other.
import Control.Concurrent
import System.Random

main :: IO ()
main = do
  setStdGen (mkStdGen 1)
  answer <- newEmptyMVar
  _ <- forkIO (randomIO >>= putMVar answer)
  mine <- randomIO :: IO Int
  theirs <- takeMVar answer
  print (map (== fst (random (mkStdGen 1))) [mine, theirs])
