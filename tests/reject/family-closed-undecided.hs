-- error: line 8: Result a
{-# LANGUAGE TypeFamilies #-}
type family Result a where
  Result Int = Bool
  Result a = Char

answer :: a -> Result a
answer _ = 'x'

main = return ()
