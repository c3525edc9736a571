-- error: line 9: coerced
{-# LANGUAGE GADTs, GeneralizedNewtypeDeriving #-}
data Same a b where
  Same :: Same a a
class IsInt a where
  proof :: Same Int a
instance IsInt Int where
  proof = Same
newtype Age = Age Int deriving IsInt

main :: IO ()
main = return ()
