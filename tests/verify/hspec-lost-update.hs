-- An example that fails on some schedule makes the whole specification fail.
-- verify => exception
import Control.Concurrent.Async
import Data.IORef
import Test.Hspec

main :: IO ()
main = hspec $ it "counts both" $ do
  count <- newIORef (0 :: Int)
  concurrently_ (modifyIORef count (+ 1)) (modifyIORef count (+ 1))
  readIORef count `shouldReturn` 2
