-- Loops that run long enough to become machine code, and then meet what they have not seen.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.Array.IO
import Data.IORef
import Data.List (foldl')
import System.Timeout

-- It allocates nothing, so only its fuel can stop it.
spin :: Int -> Double -> Double
spin n x = if n < 0 then x else spin (n + 1) (x * 0.5 + 1)

collatz :: Int -> Int -> Int
collatz steps n
  | n == 1 = steps
  | otherwise = collatz (steps + 1) (if even n then n `quot` 2 else 3 * n + 1)

apply :: (Int -> Int -> Int) -> Int -> Int
apply f n = f n 1
{-# NOINLINE apply #-}

main :: IO ()
main = do
  timeout 30000 (evaluate (spin 0 0)) >>= print

  -- A thunk is interrupted again and again, and goes on from where it was.
  let total = foldr (\n rest -> collatz 0 n + rest) 0 [1 .. 20000]
      finish = timeout 500 (evaluate total) >>= maybe finish print
  finish

  try (evaluate (foldl' (\sum n -> sum + 1000000 `div` (200000 - n)) 0 [1 :: Int ..])) >>= either (\e -> print (e :: ArithException)) print

  -- An old array is given young terms, which each collection must find.
  table <- newArray (0, 4999) [] :: IO (IOArray Int [Int])
  forM_ [1 .. 200000] $ \n -> let i = n * 7919 `mod` 5000 in readArray table i >>= \old -> writeArray table i $! n : take 2 old
  getElems table >>= print . sum . map sum

  -- One call meets a function, a partial application, a thunk, and a function of fewer arguments.
  let callees n = [(+), (\a b c -> a * b + c) n, if even n then max else min, \a -> let b = collatz 0 a in b `seq` (+ b)]
  print (sum [apply f n | n <- [1 .. 5000], f <- callees n])

  -- A thread that waits by spinning must let the other run.
  flag <- newIORef False
  _ <- forkIO (threadDelay 20000 >> atomicWriteIORef flag True)
  let wait = readIORef flag >>= \isSet -> unless isSet wait
  wait
  putStrLn "done"
