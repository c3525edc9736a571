-- error: line 5: coerced
import Control.Concurrent.STM
import Data.Coerce
cheat :: IO a -> STM a
cheat = coerce

main :: IO ()
main = return ()
