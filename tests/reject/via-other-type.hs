-- error: line 4: coerced
{-# LANGUAGE DerivingVia #-}
newtype Age = Age Int
  deriving Show via Bool

main :: IO ()
main = return ()
