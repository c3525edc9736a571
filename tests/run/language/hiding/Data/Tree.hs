module Data.Tree (module Data.Tree) where

data Tree a = Leaf | Node (Tree a) a (Tree a)

flatten :: Tree a -> [a]
flatten Leaf = []
flatten (Node left x right) = Data.Tree.flatten left ++ x : flatten right
