-- error: line 8: Char
{-# LANGUAGE GADTs #-}
data Expr a where
  Number :: Int -> Expr Int
  Truth :: Bool -> Expr Bool
eval :: Expr a -> a
eval (Number n) = n
eval (Truth b) = if b then 'y' else 'n'

main :: IO ()
main = return ()
