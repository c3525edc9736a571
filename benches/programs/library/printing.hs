-- Many short writes, and one long one. The file is scratch.
import System.Directory
import System.IO

main :: IO ()
main = do
  (path, handle) <- getTemporaryDirectory >>= (`openTempFile` "printing.txt")
  mapM_ (hPrint handle) [1 .. 1000000 :: Int]
  mapM_ (\n -> hPutStr handle "item " >> hPutStr handle (show n) >> hPutChar handle '\n') [1 .. 300000 :: Int]
  hPutStr handle (unlines [unwords (map show [n .. n + 9]) | n <- [1 .. 100000 :: Int]])
  hFileSize handle >>= print
  hClose handle
  removeFile path
