-- error: line 4: runST
import Control.Monad.ST
import Data.STRef
counter = runST (newSTRef 0 >>= \r -> return (readSTRef r))

main :: IO ()
main = return ()
