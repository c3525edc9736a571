-- One end of the range divides by zero.
-- verify => exception
import Control.Monad
import System.Random

main :: IO ()
main = randomRIO (0, 1000000 :: Int) >>= \n -> when (1000 `div` n > 2000) (putStrLn "never")
