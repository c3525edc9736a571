-- error: line 5: different types
{-# LANGUAGE ExistentialQuantification #-}
data T
  = forall a. Hidden {content :: a}
  | Plain {content :: Int}

main :: IO ()
main = return ()
