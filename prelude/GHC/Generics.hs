{-# LANGUAGE DataKinds, ScopedTypeVariables, TypeFamilies #-}

-- | Data types as sums of products, over which a class can define its methods once and for all.
module GHC.Generics
  ( {-# YIELDING #-} Generic (..), Generic1 (..), Generically (..)
  , V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , Rec0, R, D1, C1, S1, D, C, S, Datatype (..), Constructor (..), Selector (..), Meta (..)
  , Fixity (..), FixityI (..), Associativity (..), prec, SourceUnpackedness (..), SourceStrictness (..)
  , DecidedStrictness (..)
  ) where

import Control.Applicative (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.Kind (Type)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy (..))
import GHC.TypeLits

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

-- * Representations

data V1 p
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data U1 p = U1
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype Par1 p = Par1 {unPar1 :: p}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype Rec1 f p = Rec1 {unRec1 :: f p}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype K1 (i :: Type) c p = K1 {unK1 :: c}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype M1 (i :: Type) (c :: Meta) f p = M1 {unM1 :: f p}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data (f :+: g) p = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data (f :*: g) p = f p :*: g p
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

newtype (f :.: g) p = Comp1 {unComp1 :: f (g p)}
  deriving (Functor, Foldable, Traversable)

deriving instance Eq (f (g p)) => Eq ((f :.: g) p)
deriving instance Ord (f (g p)) => Ord ((f :.: g) p)
deriving instance Show (f (g p)) => Show ((f :.: g) p)

data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

instance Semigroup (U1 p) where
  _ <> _ = U1

instance Monoid (U1 p) where
  mempty = U1

deriving newtype instance Semigroup c => Semigroup (K1 i c p)
deriving newtype instance Monoid c => Monoid (K1 i c p)
deriving newtype instance Semigroup (f p) => Semigroup (M1 i c f p)
deriving newtype instance Monoid (f p) => Monoid (M1 i c f p)

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

-- | For @deriving via@: a product of monoids is one.
newtype Generically a = Generically a

instance (Generic a, Semigroup (Rep a ())) => Semigroup (Generically a) where
  Generically x <> Generically y = Generically (to (from x <> from y :: Rep a ()))

instance (Generic a, Monoid (Rep a ())) => Monoid (Generically a) where
  mempty = Generically (to (mempty :: Rep a ()))

-- * Names and other facts

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data FixityI = PrefixI | InfixI Associativity Nat

data Fixity = Prefix | Infix Associativity Int
  deriving (Eq, Ord, Show, Read)

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

class Datatype d where
  datatypeName, moduleName, packageName :: t d (f :: k -> Type) (a :: k) -> String
  isNewtype :: t d (f :: k -> Type) (a :: k) -> Bool
  isNewtype _ = False

class Constructor c where
  conName :: t c (f :: k -> Type) (a :: k) -> String
  conFixity :: t c (f :: k -> Type) (a :: k) -> Fixity
  conFixity _ = Prefix
  conIsRecord :: t c (f :: k -> Type) (a :: k) -> Bool
  conIsRecord _ = False

class Selector s where
  selName :: t s (f :: k -> Type) (a :: k) -> String
  selSourceUnpackedness :: t s (f :: k -> Type) (a :: k) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: k -> Type) (a :: k) -> SourceStrictness
  selDecidedStrictness :: t s (f :: k -> Type) (a :: k) -> DecidedStrictness

instance (KnownSymbol name, KnownSymbol home, KnownSymbol package, Known isNewtype Bool)
  => Datatype ('MetaData name home package isNewtype) where
  datatypeName _ = symbolVal (Proxy @name)
  moduleName _ = symbolVal (Proxy @home)
  packageName _ = symbolVal (Proxy @package)
  isNewtype _ = value (Proxy @isNewtype)

instance (KnownSymbol name, Known fixity Fixity, Known isRecord Bool) => Constructor ('MetaCons name fixity isRecord) where
  conName _ = symbolVal (Proxy @name)
  conFixity _ = value (Proxy @fixity)
  conIsRecord _ = value (Proxy @isRecord)

instance (Known label String, Known written SourceStrictness, Known decided DecidedStrictness)
  => Selector ('MetaSel label unpackedness written decided) where
  selName _ = value (Proxy @label)
  selSourceUnpackedness _ = NoSourceUnpackedness
  selSourceStrictness _ = value (Proxy @written)
  selDecidedStrictness _ = value (Proxy @decided)

-- | The value that a promoted constructor stands for.
class Known promoted value where
  value :: Proxy promoted -> value

instance Known 'False Bool where value _ = False
instance Known 'True Bool where value _ = True
instance Known 'Nothing String where value _ = ""
instance KnownSymbol label => Known ('Just label) String where value _ = symbolVal (Proxy @label)
instance Known 'LeftAssociative Associativity where value _ = LeftAssociative
instance Known 'RightAssociative Associativity where value _ = RightAssociative
instance Known 'NotAssociative Associativity where value _ = NotAssociative
instance Known 'NoSourceStrictness SourceStrictness where value _ = NoSourceStrictness
instance Known 'SourceStrict SourceStrictness where value _ = SourceStrict
instance Known 'DecidedLazy DecidedStrictness where value _ = DecidedLazy
instance Known 'DecidedStrict DecidedStrictness where value _ = DecidedStrict
instance Known 'PrefixI Fixity where value _ = Prefix

instance (Known side Associativity, KnownNat precedence) => Known ('InfixI side precedence) Fixity where
  value _ = Infix (value (Proxy @side)) (fromInteger (natVal (Proxy @precedence)))

-- * The library's types

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic [a]
deriving instance Generic (NonEmpty a)
deriving instance Generic (Maybe a)
deriving instance Generic (Either a b)
deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (Proxy a)
deriving instance Generic (Identity a)
deriving instance Generic (Const a b)
deriving instance Generic (Down a)
deriving instance Generic (Sum a)
deriving instance Generic (Product a)
deriving instance Generic (First a)
deriving instance Generic (Last a)
deriving instance Generic All
deriving instance Generic Any

deriving instance Generic1 []
deriving instance Generic1 NonEmpty
deriving instance Generic1 Maybe
deriving instance Generic1 (Either a)
deriving instance Generic1 ((,) a)
deriving instance Generic1 Identity
