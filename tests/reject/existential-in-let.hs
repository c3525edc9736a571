-- error: line 5: escape
{-# LANGUAGE ExistentialQuantification #-}
data T = forall a. T a (a -> Int)
run :: T -> T -> Int
run s t = let T x _ = s
              T _ f = t in f x

main :: IO ()
main = return ()
