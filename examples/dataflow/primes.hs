-- Counts primes by trial division, with a step for each odd number. Only the primes become items, so
-- the result needs 'itemsToList', and a scheduler with quiescence: any but Intel.Cnc4.
--
--   heddle run -j 2 primes.hs LIMIT
import Control.Monad (when)
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Read (readMaybe)

-- | Naive on purpose, to give each step some work.
isOddPrime :: Int -> Bool
isOddPrime n = from 3
  where from divisor = divisor == n || n `rem` divisor /= 0 && from (divisor + 2)

primesUpTo :: Int -> GraphCode [Int]
primesUpTo limit = do
  candidates <- newTagCol
  primes <- newItemCol
  prescribe candidates $ \n -> when (isOddPrime n) (put primes n ())
  initialize $ do
    put primes 2 ()
    cncFor 1 ((limit - 1) `div` 2) (\k -> putt candidates (2 * k + 1))
  finalize (map fst <$> itemsToList primes)

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> report 1000
  Just [limit] | limit >= 2 -> report limit
  _ -> die "usage: primes.hs [LIMIT]"

report :: Int -> IO ()
report limit = putStrLn (show (length primes) ++ " primes, of which the last is " ++ show (last primes))
  where primes = runGraph (primesUpTo limit)
