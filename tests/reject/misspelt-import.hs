-- error: line 2: sortBy
import Data.List (sortby)

main :: IO ()
main = return ()
