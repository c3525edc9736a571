import Data.Word

data Colour = Red | Green | Blue

data Point = Point {across :: Int, up :: Int}

class Shape a where
  area :: a -> Int
  name :: a -> String
  name _ = "shape"

instance Shape Point -- warns: missing-methods

instance Eq Colour where
  _ /= _ = False

describe colour = case colour of
  red -> "red"
  Green -> "green" -- warns: overlapping-patterns

size [] = 0
size (_ : _) = 1
size [_, _] = 2 -- warns: overlapping-patterns

partial (Just x) = x

main = do
  print (across Point {across = 1}) -- warns: missing-fields
  print (256 :: Word8) -- warns: overflowed-literals
  print ([5 .. 1] :: [Int]) -- warns: empty-enumerations
  print (describe Red, size "", partial (Just 1))
