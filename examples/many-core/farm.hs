{-# LANGUAGE BangPatterns #-}
-- A farm: an emitter streams square matrices to whichever worker is free, which sharpens them with a 3 by 3
-- convolution, and a collector gathers the results.
-- Arguments: [messages | flags | baseline] [SIDE [MATRICES]]. At the usual side, 12, a task takes a simulated core
-- about as long as the smallest takes in the home-forwarding paper.
import Control.Monad
import ManyCore
import Options

-- | How many different matrices the stream has. Each is a window on one long signal.
variety :: Int
variety = 64

-- | Writes the sharpened matrix, and after it the sum of its elements. The border stays as it is.
convolve :: Int -> Block Int -> Block Int -> IO ()
convolve !side !matrix !result = element 0 0 0
  where
    element :: Int -> Int -> Int -> IO ()
    element !y !x !total
      | y == side = writeBlock result (side * side) total
      | x == side = element (y + 1) 0 total
      | otherwise = do
          let at = y * side + x
          centre <- readBlock matrix at
          value <-
            if x == 0 || y == 0 || x == side - 1 || y == side - 1
              then return centre
              else do
                above <- threeAround (at - side)
                level <- threeAround at
                below <- threeAround (at + side)
                return $! 10 * centre - above - level - below
          writeBlock result at value
          element y (x + 1) (total + value)

    threeAround :: Int -> IO Int
    threeAround at = do
      left <- readBlock matrix (at - 1)
      middle <- readBlock matrix at
      right <- readBlock matrix (at + 1)
      return $! left + middle + right

-- | Copies a result out, and adds its sum and its diagonal to the check sum.
gather :: Int -> Int -> Block Int -> IO Int
gather side total result = do
  own <- newBlock Hashed (blockSize result) 0
  copyBlock result own
  foldM (\partial at -> (partial +) <$!> readBlock own at) total (side * side : [0, side + 1 .. side * side - 1])

main :: IO ()
main = do
  Options chosen side matrices <- getOptions 12 3000
  team <- usualTeam chosen
  let cells = side * side
  signal <- blockFromList [i * i `mod` 251 | i <- [1 .. cells + variety]]
  let next number = copyBlock (subBlock (number `mod` variety) cells signal)
  total <- farm team (Farm matrices cells (cells + 1) next (convolve side) (gather side)) 0
  putStrLn ("check sum " ++ show total)
