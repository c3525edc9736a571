-- No sample hits the one bad value, so this must not pass for a proof.
-- verify => sampled
-- verify --entry retry => sampled
-- verify --entry generator => sampled
import Control.Monad
import System.Random

main, retry, generator :: IO ()
main = randomRIO (1, 1000 :: Int) >>= \n -> when (n == 777) (error "jackpot")
retry = randomRIO (1, 1000 :: Int) >>= \n -> unless (n == 777) retry
generator = newStdGen >>= \g -> when (fst (randomR (1, 10 ^ 9 :: Int) g) == 777) (error "jackpot")
