-- Serial and parallel phases in turn. The pool of steps runs dry in each serial phase, which tests
-- how a scheduler gets its idle workers back.
--
--   heddle run -j 2 par_seq.hs ROUNDS WORK
import Control.Monad (forM_, when)
import Data.List (foldl')
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Read (readMaybe)

width :: Int
width = 8

-- | Arithmetic that takes time in proportion to its first argument.
churn :: Int -> Int -> Int
churn work seed = foldl' (\state n -> (state * 31 + n) `rem` 1000003) seed [1 .. work]

phases :: Int -> Int -> GraphCode Int
phases rounds work = do
  serial <- newTagCol
  parallel <- newTagCol
  seeds <- newItemCol
  parts <- newItemCol
  prescribe serial $ \phase -> do
    gathered <- if phase == 0 then return [] else mapM (\lane -> get parts (phase - 1, lane)) [1 .. width]
    put seeds phase (churn work (sum gathered))
    when (phase < rounds) $ do
      forM_ [1 .. width] $ \lane -> putt parallel (phase, lane)
      tail_putt serial (phase + 1)
  prescribe parallel $ \(phase, lane) -> get seeds phase >>= \seed -> put parts (phase, lane) (churn work (seed + lane))
  initialize (putt serial 0)
  finalize (get seeds rounds)

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> print (runGraph (phases 5 100))
  Just [rounds, work] | rounds >= 0 -> print (runGraph (phases rounds work))
  _ -> die "usage: par_seq.hs [ROUNDS WORK]"
