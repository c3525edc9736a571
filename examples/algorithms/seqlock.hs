-- A seqlock. The writer makes the version odd while it changes a pair. The
-- reader takes no lock: it tries again unless the version was even, and stayed.
--
-- It is right on tso. On pso the version can overtake the data, and the reader
-- accepts a torn pair, such as (1,0). `--entry mended` has fences.
import Control.Concurrent
import Control.Concurrent.Memory
import Data.IORef
import Test.Heddle

main, mended :: IO ()
main = seqlock (return ())
mended = seqlock fence

seqlock :: IO () -> IO ()
seqlock order = do
  version <- newIORef (0 :: Int)
  left <- newIORef (0 :: Int)
  right <- newIORef (0 :: Int)
  writer <- forkIO $ do
    writeIORef version 1
    order
    writeIORef left 1
    writeIORef right 1
    order
    writeIORef version 2
  let snapshot = do
        before <- readIORef version
        order
        pair <- (,) <$> readIORef left <*> readIORef right
        order
        after <- readIORef version
        if even before && before == after then return pair else snapshot
  pair <- snapshot
  assertThat "the pair is whole" (uncurry (==) pair)
