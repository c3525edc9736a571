-- error: line 9: Int
{-# LANGUAGE GADTs #-}
data T a where
  I :: T Int
  B :: T Bool
f :: T a -> a -> Int
f t x
  | I <- t = x
  | otherwise = x

main :: IO ()
main = return ()
