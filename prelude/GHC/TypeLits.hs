{-# LANGUAGE DataKinds, ScopedTypeVariables #-}

-- | Numbers and strings as types. There is no arithmetic on them, which would need type families.
module GHC.TypeLits (Nat, Symbol, KnownNat, KnownSymbol, natVal, symbolVal) where

data Nat

data Symbol

newtype Reflected (literal :: k) value = Reflected value

-- | The compiler makes the instances of this class and of the next.
class KnownNat (n :: Nat) where
  reflectedNat :: Reflected n Integer

class KnownSymbol (s :: Symbol) where
  reflectedSymbol :: Reflected s String

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = case reflectedNat :: Reflected n Integer of Reflected value -> value

symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String
symbolVal _ = case reflectedSymbol :: Reflected s String of Reflected value -> value
