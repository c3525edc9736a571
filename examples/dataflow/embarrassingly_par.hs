-- One step for each core, each a long loop of arithmetic that shares nothing with the others.
-- No graph can speed up more than this one.
--
--   heddle run -j 2 embarrassingly_par.hs NUMBERS
import Data.List (foldl')
import GHC.Conc (numCapabilities)
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Read (readMaybe)

-- | Adds up the last three digits of the squares of the numbers below a limit.
digitSum :: Int -> GraphCode Int
digitSum limit = do
  shares <- newTagCol
  sums <- newItemCol
  let cores = [0 .. numCapabilities - 1]
      start core = core * limit `div` numCapabilities
  prescribe shares $ \core ->
    put sums core (foldl' (\total n -> total + n * n `rem` 1000) 0 [start core .. start (core + 1) - 1])
  initialize (mapM_ (putt shares) cores)
  finalize (sum <$> mapM (get sums) cores)

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> print (runGraph (digitSum 10000))
  Just [limit] -> print (runGraph (digitSum limit))
  _ -> die "usage: embarrassingly_par.hs [NUMBERS]"
