-- error: line 9: coerced
{-# LANGUAGE GADTs #-}
import Data.Coerce
newtype Age = Age Int
data Tag a where
  IsInt :: Tag Int
data Box a = Box (Tag a)
cheat :: Box Int -> Box Age
cheat = coerce

main :: IO ()
main = return ()
