-- Reading a file lazily and line by line, and splitting it into numbers.
import Control.Monad
import System.Directory
import System.IO

main :: IO ()
main = do
  (path, handle) <- getTemporaryDirectory >>= (`openTempFile` "input.txt")
  replicateM_ 100000 (hPutStrLn handle "the quick brown fox 12 -345 6789 jumps over the lazy dog")
  hClose handle
  readFile path >>= print . length . lines
  readFile path >>= print . length . words
  readFile path >>= print . sum . map (sum . map (read :: String -> Int) . take 3 . drop 4 . words) . lines
  withFile path ReadMode (\file -> foldM (\total _ -> (total +) . length <$!> hGetLine file) 0 [1 .. 100000 :: Int]) >>= print
  removeFile path
