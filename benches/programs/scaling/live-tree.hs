-- A balanced tree that stays alive while copies of it come and go.
import System.Environment (getArgs)

data Tree = Leaf | Node !Tree !Int !Tree

grow :: Int -> Int -> Tree
grow low high
  | low > high = Leaf
  | otherwise = Node (grow low (middle - 1)) middle (grow (middle + 1) high)
  where
    middle = (low + high) `div` 2

mirror :: Tree -> Tree
mirror Leaf = Leaf
mirror (Node left x right) = Node (mirror right) x (mirror left)

total :: Tree -> Int
total Leaf = 0
total (Node left x right) = total left + x + total right

main :: IO ()
main = do
  [count] <- map read <$> getArgs
  let tree = grow 1 count
  print (minimum (map total (take 10 (iterate mirror tree)) ++ [total tree]))
