{-# LANGUAGE DerivingVia, DeriveAnyClass, DefaultSignatures, GeneralizedNewtypeDeriving, StandaloneDeriving #-}
{-# LANGUAGE DeriveTraversable, ScopedTypeVariables, TypeApplications, UndecidableInstances, FlexibleContexts, RankNTypes #-}
{-# LANGUAGE UndecidableInstances, FlexibleInstances, KindSignatures #-}
-- An inventory that gets most of its instances for free: strategies, defaults, coercions and reflection.
import Control.Applicative
import Data.Coerce
import Data.Dynamic
import Data.Functor.Compose
import Data.Functor.Identity
import Data.Kind (Type)
import Data.List (intercalate, sort)
import qualified Data.Map as Map
import Data.Maybe (mapMaybe)
import Data.Monoid
import Data.Ord (Down (..))
import Data.Typeable

class Describe a where
  describe :: a -> String
  default describe :: (Show a, Typeable a) => a -> String
  describe x = show x ++ " :: " ++ show (typeOf x)
  describeAll :: [a] -> String
  describeAll = intercalate "; " . map describe

instance Describe Int
instance Describe Bool where describe b = if b then "yes" else "no"
instance (Show a, Typeable a) => Describe (Maybe a)

class Cycle a where
  next :: a -> a
  default next :: (Eq a, Enum a, Bounded a) => a -> a
  next x = if x == maxBound then minBound else succ x

data Size = Small | Medium | Large
  deriving stock (Eq, Ord, Show, Read, Enum, Bounded)
  deriving anyclass (Describe, Cycle)

newtype Stock = Stock Int
  deriving stock Show
  deriving newtype (Eq, Ord, Num, Describe)
  deriving (Semigroup, Monoid) via (Sum Int)

newtype Urgency = Urgency Int
  deriving newtype (Show, Eq)
  deriving Ord via (Down Int)

newtype Shouting a = Shouting a
instance Describe a => Describe (Shouting a) where describe (Shouting a) = describe a ++ "!"

newtype InStock = InStock Bool
deriving via (Shouting Bool) instance Describe InStock
deriving via All instance Semigroup InStock

newtype Query a = Query (Map.Map Size Stock -> Maybe a)
  deriving (Functor, Applicative) via (Compose ((->) (Map.Map Size Stock)) Maybe)
  deriving (Semigroup, Monoid, Num) via (Ap Query a)

ask (Query q) = q
level = Query . Map.lookup

data Order f = Order { customer :: f String, amount :: f Stock }
deriving instance (Show (f String), Show (f Stock)) => Show (Order f)

complete :: Applicative g => (forall a. f a -> g a) -> Order f -> g (Order Identity)
complete get (Order c a) = liftA2 (\x y -> Order (coerce x) (coerce y)) (get c) (get a)

data Checked e a = Faults e | Fine a deriving (Show, Functor, Foldable, Traversable)

instance Semigroup e => Applicative (Checked e) where
  pure = Fine
  Fine f <*> x = f <$> x
  Faults e <*> Faults e' = Faults (e <> e')
  Faults e <*> _ = Faults e

newtype Tagged (tag :: Type) a = Tagged a deriving newtype (Show, Num)

tagName :: forall tag a. Typeable tag => Tagged tag a -> String
tagName _ = show (typeRep (Proxy @tag))

under :: (Coercible a b, Monoid b) => (a -> b) -> [a] -> a
under wrap = coerce . foldMap wrap

main :: IO ()
main = do
  putStrLn (describeAll (take 4 (iterate next Medium)))
  putStrLn (unwords [describe (Stock 2 <> 3 <> mempty), describe (Just [Small]), describe (InStock True <> InStock False)])
  print (sort (coerce [2, 9, 4 :: Int]) :: [Urgency], coerce (Map.singleton 'k' (Stock 1)) :: Map.Map Char Int)
  let shelf = Map.fromListWith (<>) [(Small, 1), (Large, 5), (Small, 3)]
  print (ask (level Small * 10 + level Large) shelf, ask (foldMap level [minBound ..]) shelf)
  let draft = Order (Just "Ann") Nothing
      required = maybe (Faults ["missing"]) Fine
  print draft
  print (complete required draft, complete required draft { amount = Just 4 })
  print (tagName (7 :: Tagged (Either Size [()]) Int), under Product [1 .. 5 :: Int], under Any [False, True])
  let bag = [toDyn Small, toDyn (Stock 1), toDyn not, toDyn ('c', "s")]
  print (bag, mapMaybe fromDynamic bag :: [Stock], cast Large :: Maybe Size, fromDyn (dynApp (bag !! 2) (toDyn True)) True)
