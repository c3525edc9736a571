-- error: line 3: runST
import Control.Monad.ST
run = runST . return

main :: IO ()
main = return ()
