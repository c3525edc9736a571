-- error: line 11: Cannot store Bool
{-# LANGUAGE DataKinds, TypeOperators, UndecidableInstances #-}
import GHC.TypeLits

class Storable a where
  store :: a -> IO ()

instance TypeError ('Text "Cannot store " ':<>: 'ShowType Bool ':$$: 'Text "Use an Int.") => Storable Bool where
  store = undefined

main = store True
