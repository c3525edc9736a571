-- error: line 5: stToIO
import Control.Monad.ST
import Data.STRef
main = do
  ref <- stToIO (newSTRef 'x')
  stToIO (readSTRef ref) >>= print
