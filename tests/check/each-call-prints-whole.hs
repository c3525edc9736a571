-- Another thread can print between two calls, but never inside one, whatever the buffering.
import Control.Concurrent
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.Text as Text
import qualified Data.Text.IO as Text
import System.IO
import Text.Printf

main :: IO ()
main = do
  hSetBuffering stdout NoBuffering
  done <- newEmptyMVar
  _ <- forkIO (putStr "*" >> putMVar done ())
  printf "%d%s\n" (1 :: Int) "x"
  Text.putStrLn (Text.pack "t")
  Bytes.putStrLn (Bytes.pack "b")
  takeMVar done
