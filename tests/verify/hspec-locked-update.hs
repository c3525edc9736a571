-- hspec's clock and seed reach only its report, so the search is complete.
-- verify => none
import Control.Concurrent
import Control.Concurrent.Async
import Test.Hspec

main :: IO ()
main = hspec $ it "counts both" $ do
  count <- newMVar (0 :: Int)
  replicateConcurrently_ 2 (modifyMVar_ count (return . (+ 1)))
  readMVar count `shouldReturn` 2
