-- Store buffering on this computer's own cores. Two threads run the litmus test many times, each round
-- on fresh cells, and the program lists the outcomes that it saw. With `-j 2 --fences none`, x86 shows
-- (0,0). With the default fences it never does. Argument: ROUNDS.
import Control.Concurrent
import Control.Monad
import Data.Array.IO
import Data.List (nub, sort)
import System.Environment (getArgs)

type Cells = IOArray Int Int

-- Rounds between meetings. The threads drift a little apart, so some rounds overlap closely.
batch :: Int
batch = 200

main :: IO ()
main = do
  rounds <- head . (++ [1000000]) . map read <$> getArgs
  seen <- foldM (\known _ -> experiment >>= \new -> return $! nub (known ++ new)) [] [1, 50 * batch .. rounds]
  mapM_ print (sort seen)

experiment :: IO [(Int, Int)]
experiment = do
  let size = 50 * batch
  [x, y, readByLeft, readByRight] <- replicateM 4 (newArray (0, size - 1) 0)
  [leftAt, rightAt] <- replicateM 2 (newArray (0, 0) (-1))
  done <- newEmptyMVar
  _ <- forkOn 1 (side size rightAt leftAt y x readByRight >> putMVar done ())
  side size leftAt rightAt x y readByLeft
  takeMVar done
  outcomes <- zip <$> getElems readByLeft <*> getElems readByRight
  return $! foldr seq (nub outcomes) (nub outcomes)

side :: Int -> Cells -> Cells -> Cells -> Cells -> Cells -> IO ()
side size here there mine theirs results =
  forM_ [0 .. size - 1] $ \cell -> do
    when (cell `mod` batch == 0) $ do
      writeArray here 0 cell
      awaitOther cell
    writeArray mine cell 1
    readArray theirs cell >>= writeArray results cell
  where
    awaitOther cell = do
      other <- readArray there 0
      when (other < cell) (yield >> awaitOther cell)
