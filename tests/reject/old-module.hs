-- error: line 2: Data.List
import List
import Data.Char

main :: IO ()
main = return ()
