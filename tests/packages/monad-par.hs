import Control.Monad.Par
import qualified Control.Monad.Par.Scheds.Trace as Trace

main :: IO ()
main = do
  print $ runPar $ do
    left <- new
    right <- new
    fork (get left >>= put right . (* 2))
    fork (put left (21 :: Int))
    get right
  print (Trace.runPar (parMap (+ 1) [1, 2, 3 :: Int]))
