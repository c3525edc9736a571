import Control.Exception
import Data.Ix

data Suit = Clubs | Diamonds | Hearts | Spades deriving (Eq, Ord, Show, Enum, Bounded, Ix)
data Cell = Cell Suit Bool Int deriving (Eq, Ord, Show, Bounded, Ix)
data Only = Only deriving (Eq, Ord, Show, Enum, Bounded, Ix)
newtype Row = Row Int deriving (Eq, Ord, Show, Bounded, Ix)

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  print ([Diamonds ..], [Spades, Hearts ..], [Clubs, Hearts ..], [Hearts .. Clubs], take 3 [Hearts, Hearts ..])
  print ([minBound .. maxBound :: Only], minBound :: Cell, maxBound :: Row)
  mapM_ attempt [succ Clubs, pred Spades, succ Spades, pred Clubs, toEnum 4, toEnum (-1)]
  print (range (Diamonds, Spades), index (Diamonds, Spades) Hearts, inRange (Diamonds, Spades) Clubs)
  let bounds = (Cell Clubs False 1, Cell Diamonds True 2)
  print (range bounds, map (index bounds) (range bounds), rangeSize bounds, inRange bounds (Cell Clubs True 3))
  print (range (Row 2, Row 4), range (Only, Only), max Clubs Hearts, Clubs >= Hearts)
