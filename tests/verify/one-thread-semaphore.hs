-- Each turn makes variables that nothing reaches afterwards.
-- verify => none
import Control.Concurrent
import Control.Monad

main :: IO ()
main = newQSem 1 >>= \s -> forever (waitQSem s >> signalQSem s)
