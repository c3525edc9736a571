-- error: line 5: hidden
{-# LANGUAGE ExistentialQuantification #-}
data T = forall a. T a (a -> Int)
run :: T -> T -> Int
run (T x _) (T _ f) = f x

main :: IO ()
main = return ()
