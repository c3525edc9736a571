{-# LANGUAGE GADTs, TypeOperators #-}

-- | Proofs that two types have one representation.
module Data.Type.Coercion (Coercion (..), coerceWith, sym, trans, repr) where

import Data.Coerce
import Data.Type.Equality ((:~:) (..))
import Heddle.Prim (unsafeCoerce)

data Coercion a b where
  Coercion :: Coercible a b => Coercion a b

instance Eq (Coercion a b) where _ == _ = True
instance Ord (Coercion a b) where compare _ _ = EQ
instance Show (Coercion a b) where show _ = "Coercion"

coerceWith :: Coercion a b -> a -> b
coerceWith Coercion x = coerce x

sym :: Coercion a b -> Coercion b a
sym = unsafeCoerce

trans :: Coercion a b -> Coercion b c -> Coercion a c
trans first second = second `seq` unsafeCoerce first

repr :: a :~: b -> Coercion a b
repr Refl = Coercion
