-- error: line 6: coerced
import Control.Monad.ST
import Data.Coerce
import Data.STRef
move :: STRef s a -> STRef t a
move = coerce

main :: IO ()
main = return ()
