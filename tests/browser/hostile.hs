-- </script><script>window.hacked = true</script> <!-- <script> /*DATA*/ /*SCRIPT*/
-- Store buffering, with markup wherever the page shows a program's text.
import Control.Concurrent
import Data.IORef

main :: IO ()
main = do
  constructor <- newIORef "<b>&amp;"
  __proto__ <- newIORef "<b>&amp;"
  answer <- newEmptyMVar
  toString <- forkIO $ do
    writeIORef __proto__ "</script>"
    readIORef constructor >>= putMVar answer
  writeIORef constructor "<img src=x onerror='window.hacked = true'>"
  mine <- readIORef __proto__
  theirs <- takeMVar answer
  putStrLn (mine ++ theirs ++ "</script><!--\x2028")
