-- error: line 4: Typeable
import Data.Typeable
data T = T
instance Typeable T

main :: IO ()
main = return ()
