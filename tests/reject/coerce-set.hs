-- error: line 6: coerced
import Data.Coerce
import Data.Ord
import qualified Data.Set as Set
backwards :: Set.Set Int -> Set.Set (Down Int)
backwards = coerce

main :: IO ()
main = return ()
