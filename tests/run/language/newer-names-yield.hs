-- A program's own names win over those that a library module has gained since heddle's first release.
import Data.Foldable (toList)
import Data.Monoid
import GHC.Exts
import GHC.Generics
import GHC.ST

data Edge = Edge {from, to :: Int} deriving (Show, Generic)

newtype Counter a = ST a deriving Show

main :: IO ()
main = print (from (Edge 1 2), toList (Just 'x'), ST (getAny (mempty :: Any)), sortWith negate [1, 2])
