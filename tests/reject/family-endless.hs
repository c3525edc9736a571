-- error: line 7: does not finish
{-# LANGUAGE TypeFamilies, UndecidableInstances #-}
type family Grow a where
  Grow a = Grow [a]

grown :: Grow Int
grown = 'x'

main = return ()
