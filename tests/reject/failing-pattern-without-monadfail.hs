-- error: line 5: MonadFail
import Control.Monad.State
pop :: State [Int] Int
pop = do
  (x : xs) <- get
  put xs
  return x

main :: IO ()
main = return ()
