-- error: line 6: pattern
{-# LANGUAGE GADTs #-}
data T a where
  I :: T Char
f :: a -> T a -> Int
f 'x' I = 1

main :: IO ()
main = return ()
