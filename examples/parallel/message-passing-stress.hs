-- Message passing on this computer's own cores. One thread writes a message and then a flag, and the other reads
-- them in the opposite order, each round on fresh cells. The program lists the (flag, message) pairs that it saw.
-- Even with `-j 2 --fences none`, x86 never shows (1,0). Argument: ROUNDS.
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
  [message, flag, flagsRead, messagesRead] <- replicateM 4 (newArray (0, size - 1) 0) :: IO [Cells]
  [writerAt, readerAt] <- replicateM 2 (newArray (0, 0) (-1))
  done <- newEmptyMVar
  _ <- forkOn 1 $ do
    inStep size writerAt readerAt $ \cell -> writeArray message cell 1 >> writeArray flag cell 1
    putMVar done ()
  inStep size readerAt writerAt $ \cell -> do
    readArray flag cell >>= writeArray flagsRead cell
    readArray message cell >>= writeArray messagesRead cell
  takeMVar done
  outcomes <- zip <$> getElems flagsRead <*> getElems messagesRead
  return $! foldr seq (nub outcomes) (nub outcomes)

inStep :: Int -> Cells -> Cells -> (Int -> IO ()) -> IO ()
inStep size here there play =
  forM_ [0 .. size - 1] $ \cell -> do
    when (cell `mod` batch == 0) $ do
      writeArray here 0 cell
      awaitOther cell
    play cell
  where
    awaitOther cell = do
      other <- readArray there 0
      when (other < cell) (yield >> awaitOther cell)
