-- The original package's helpers. Each unsafe action runs once, even in a step that has to wait.
import Data.IORef
import Intel.Cnc

main :: IO ()
main = do
  runs <- newIORef (0 :: Int)
  let count = atomicModifyIORef' runs (\n -> (n + 1, ()))
  total <- runGraphIO $ do
    cncPutStr "building\n"
    cncUnsafeIO count
    products <- newItemCol
    readers <- prescribeNT [\(row, answer) -> stepUnsafeIO count >> mapM (get products . (,) row) [1 .. 3] >>= putItem answer . sum]
    answers <- initialize $ do
      answers <- mapM (\row -> newItem >>= \answer -> answer <$ putt readers (row, answer)) [1, 2]
      forkStep (cncFor2D (1, 1) (2, 3) (\row column -> put products (row, column) (row * column)))
      for_ 0 4 (\_ -> stepUnsafeIO count)
      return answers
    finalize (mapM readItem answers)
  print total
  readIORef runs >>= print
