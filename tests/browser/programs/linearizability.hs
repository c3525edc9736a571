-- A counter that reads and then writes, so two calls can get the same ticket.
import Data.IORef
import Test.Heddle

data Operation = Next deriving (Show)

main :: IO ()
main = do
  counter <- newIORef (0 :: Int)
  let next Next = readIORef counter >>= \ticket -> ticket <$ writeIORef counter (ticket + 1)
  linearizable next (\Next count -> (count, count + 1)) 0 [[Next, Next], [Next]]
