-- This `Data.Tree` is the user's. The library's `Data.Graph` goes on using the library's.
import Data.Graph (components, buildG)
import qualified Data.Tree
import Shapes

main :: IO ()
main = do
  print (Data.Tree.flatten (balanced "tree"))
  print (map (foldr (:) []) (components (buildG (1, 4) [(1, 2), (3, 4)])))
