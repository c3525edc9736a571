-- Many short-lived threads, eight at a time.
import Control.Concurrent.Async
import Control.Monad

main :: IO ()
main = foldM batch 0 [1 .. 25000 :: Int] >>= print
  where
    batch total n = (total +) . sum <$!> forConcurrently [1 .. 8] (\k -> return $! k * n)
