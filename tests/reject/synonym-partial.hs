-- error: line 3: synonym
type Pair a = (a, a)
instance Functor Pair

main :: IO ()
main = return ()
