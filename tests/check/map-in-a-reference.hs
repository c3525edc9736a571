-- Any insertion can be lost, but not all of them.
import Control.Concurrent.Async
import Data.IORef
import qualified Data.Map as Map

main :: IO ()
main = do
  table <- newIORef Map.empty
  forConcurrently_ "abc" $ \key -> modifyIORef table (Map.insert key ())
  readIORef table >>= putStrLn . Map.keys
