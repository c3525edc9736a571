{-# LANGUAGE GADTs, PolyKinds, RankNTypes, ScopedTypeVariables, TypeOperators #-}

-- | The representation of a type, indexed by that type.
module Heddle.Reflection where

import Data.Type.Equality
import Data.Typeable (Proxy (..), Typeable)
import qualified Data.Typeable as Plain
import GHC.Fingerprint.Type (Fingerprint)
import Heddle.Prim (unsafeCoerce)

newtype TypeRep (a :: k) = TypeRep Plain.TypeRep
  deriving (Eq, Ord)

instance Show (TypeRep a) where
  showsPrec precedence (TypeRep plain) = showsPrec precedence plain

instance TestEquality TypeRep where
  testEquality (TypeRep left) (TypeRep right) = if left == right then Just (unsafeCoerce (Refl :: () :~: ())) else Nothing

typeRep :: forall a. Typeable a => TypeRep a
typeRep = TypeRep (Plain.typeRep (Proxy :: Proxy a))

typeOf :: Typeable a => a -> TypeRep a
typeOf _ = typeRep

typeRepTyCon :: TypeRep a -> Plain.TyCon
typeRepTyCon (TypeRep plain) = Plain.typeRepTyCon plain

typeRepFingerprint :: TypeRep a -> Fingerprint
typeRepFingerprint (TypeRep plain) = Plain.typeRepFingerprint plain

infix 4 :~~:

-- | Here the two types have one kind.
data (a :: k) :~~: (b :: k) where
  HRefl :: a :~~: a

eqTypeRep :: TypeRep a -> TypeRep b -> Maybe (a :~~: b)
eqTypeRep left right = fmap (\_ -> unsafeCoerce (HRefl :: () :~~: ())) (testEquality left right)

data SomeTypeRep where
  SomeTypeRep :: !(TypeRep (a :: k)) -> SomeTypeRep

someTypeRep :: Typeable a => proxy a -> SomeTypeRep
someTypeRep proxy = SomeTypeRep (TypeRep (Plain.typeRep proxy) :: TypeRep ())

unindexed :: SomeTypeRep -> Plain.TypeRep
unindexed (SomeTypeRep (TypeRep plain)) = plain

instance Eq SomeTypeRep where
  left == right = unindexed left == unindexed right

instance Ord SomeTypeRep where
  compare left right = compare (unindexed left) (unindexed right)

instance Show SomeTypeRep where
  showsPrec precedence = showsPrec precedence . unindexed
