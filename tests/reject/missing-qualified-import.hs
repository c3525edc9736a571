-- error: line 3: import qualified Data.Map as Map
main :: IO ()
main = print (Map.fromList [(1, 'a')])
