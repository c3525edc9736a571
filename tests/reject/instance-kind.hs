-- error: line 3: kind
data Tree a = Leaf | Node (Tree a) a (Tree a)
instance Functor (Tree a) where
  fmap = undefined

main :: IO ()
main = return ()
