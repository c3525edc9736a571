{-# LANGUAGE BangPatterns #-}
-- A map: for each square matrix A of a stream, c = 3Ax + 2y. A tree of workers scatters the rows of A, each worker
-- multiplies its own, and one thread gathers c.
-- Arguments: [messages | flags | baseline] [SIDE [MATRICES]].
import ManyCore
import Options

-- | How many different matrices the stream has. Each is a window on one long signal.
variety :: Int
variety = 64

-- | One element of c.
multiply :: Block Int -> Block Int -> Int -> Block Int -> IO Int
multiply !x !y number !row = dot 0 0
  where
    dot :: Int -> Int -> IO Int
    dot !at !total
      | at == blockSize row = readBlock y number >>= \offset -> return $! 3 * total + 2 * offset
      | otherwise = do
          a <- readBlock row at
          b <- readBlock x at
          dot (at + 1) (total + a * b)

-- | It depends on the order of the elements, and of the vectors.
addToCheckSum :: Int -> Block Int -> IO Int
addToCheckSum start !c = mix 0 start
  where
    mix :: Int -> Int -> IO Int
    mix !at !total
      | at == blockSize c = return total
      | otherwise = readBlock c at >>= \element -> mix (at + 1) ((31 * total + element) `mod` 1000000007)

main :: IO ()
main = do
  Options chosen side matrices <- getOptions 56 300
  team <- usualTeam chosen
  signal <- blockFromList [i * i `mod` 251 | i <- [1 .. side * side + variety]]
  x <- blockFromList [i `mod` 7 - 3 | i <- [1 .. side]]
  y <- blockFromList [1 .. side]
  let next number row rows = copyBlock (subBlock (number `mod` variety + row * side) (blockSize rows) signal) rows
  total <- mapRows team (MapRows matrices side side next (multiply x y) addToCheckSum) 0
  putStrLn ("check sum " ++ show total)
