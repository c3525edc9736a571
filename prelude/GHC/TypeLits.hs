{-# LANGUAGE DataKinds, ExistentialQuantification, NoStarIsType, ScopedTypeVariables, TypeFamilies #-}

-- | Numbers and strings as types.
module GHC.TypeLits
  ( Nat, Symbol, KnownNat, KnownSymbol, natVal, symbolVal
  , {-# YIELDING #-} type (+), type (-), type (*), type (^), Div, Mod, Log2, type (<=), type (<=?), CmpNat, CmpSymbol
  , AppendSymbol, sameNat, sameSymbol
  , TypeError, ErrorMessage (..)
  ) where

import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:) (..))
import Heddle.Prim (unsafeCoerce)

infixr 8 ^
infixl 7 *, `Div`, `Mod`
infixl 6 +, -, :<>:
infixl 5 :$$:
infix 4 <=, <=?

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

sameNat :: (KnownNat a, KnownNat b) => Proxy a -> Proxy b -> Maybe (a :~: b)
sameNat one other = if natVal one == natVal other then Just (unsafeCoerce Refl) else Nothing

sameSymbol :: (KnownSymbol a, KnownSymbol b) => Proxy a -> Proxy b -> Maybe (a :~: b)
sameSymbol one other = if symbolVal one == symbolVal other then Just (unsafeCoerce Refl) else Nothing

-- * Families that the compiler reduces

type family (a :: Nat) + (b :: Nat) :: Nat where {}
type family (a :: Nat) - (b :: Nat) :: Nat where {}
type family (a :: Nat) * (b :: Nat) :: Nat where {}
type family (a :: Nat) ^ (b :: Nat) :: Nat where {}
type family Div (a :: Nat) (b :: Nat) :: Nat where {}
type family Mod (a :: Nat) (b :: Nat) :: Nat where {}
type family Log2 (a :: Nat) :: Nat where {}
type family (a :: Nat) <=? (b :: Nat) :: Bool where {}
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where {}
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering where {}
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol where {}

type a <= b = (a <=? b) ~ 'True

-- | A constraint or an equality that is left with this in it is reported with its message.
type family TypeError (message :: ErrorMessage) :: k where {}

data ErrorMessage = Text Symbol | forall t. ShowType t | ErrorMessage :<>: ErrorMessage | ErrorMessage :$$: ErrorMessage
