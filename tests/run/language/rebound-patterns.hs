{-# LANGUAGE RebindableSyntax #-}
-- Literals in patterns, negation and failure use the names in scope, which may be local.
import Prelude hiding (fromRational, negate)
import qualified Prelude as P

fromRational :: Rational -> String
fromRational = show

negate :: Int -> Int
negate n = 100 - n

name :: Int -> String
name 1 = "one"
name _ = 0.5

counted :: (Int, Maybe Int) -> String
counted pair = do
  (n, Just m) <- pair
  let both = n + m
  "sum "
  show both
  where
    value >>= next = next value
    (>>) = (++)
    fail _ = "failed"

main :: IO ()
main = do
  print (map name [1, -99, -2])
  print (map counted [(1, Just 2), (1, Nothing)])
