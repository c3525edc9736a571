import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.RWS.CPS

counter :: RWST Int [String] Int IO Int
counter = do
  step <- ask
  tell ["start"]
  (_, heard) <- listen (modify (+ step) >> tell ["step"])
  censor (map reverse) (local (* 10) (asks show >>= tell . pure))
  lift (print heard)
  withRWST (\r s -> (r, s + 100)) (gets negate)

main :: IO ()
main = runRWST counter 2 5 >>= print >> print (execRWS (mapM_ (\n -> writer ((), [n]) >> put n) "ab") () ' ')
