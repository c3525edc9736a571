-- A token goes round a ring of 503 steps, and the one that holds it last gives its number.
-- The graph is a cycle: 'tail_putt' lets every scheduler follow it in constant stack.
--
--   heddle run threadring.hs HOPS
import Control.Monad (forM_, replicateM)
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Read (readMaybe)

lastHolder :: Int -> GraphCode Int
lastHolder hops = do
  ring <- replicateM 503 newTagCol
  answer <- newItemCol
  forM_ (zip3 [1 ..] ring (drop 1 (cycle ring))) $ \(number, inbox, next) ->
    prescribe inbox $ \remaining -> if remaining == 0 then put answer () number else tail_putt next (remaining - 1)
  initialize (putt (head ring) hops)
  finalize (get answer ())

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> print (runGraph (lastHolder 1000))
  Just [hops] | hops >= 0 -> print (runGraph (lastHolder hops))
  _ -> die "usage: threadring.hs [HOPS]"
