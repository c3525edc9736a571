{-# LANGUAGE TypeFamilies #-}
-- | Random functions. Each argument disturbs the seed of the result in its own way.
module Heddle.QuickCheck.CoArbitrary
  (CoArbitrary (..), genericCoarbitrary, coarbitraryIntegral, coarbitraryReal, coarbitraryShow, coarbitraryEnum, (><)) where

import Data.Complex
import Data.Foldable (toList)
import Data.Functor.Identity
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import Data.Monoid
import Data.Ratio
import Data.Sequence (Seq)
import Data.Set (Set)
import Data.Tree (Tree (..))
import Data.Word
import GHC.Generics
import Heddle.QuickCheck.Arbitrary
import Test.QuickCheck.Gen
import Test.QuickCheck.Gen.Unsafe

class CoArbitrary a where
  coarbitrary :: a -> Gen b -> Gen b
  default coarbitrary :: (Generic a, GCoArbitrary (Rep a)) => a -> Gen b -> Gen b
  coarbitrary = genericCoarbitrary

genericCoarbitrary :: (Generic a, GCoArbitrary (Rep a)) => a -> Gen b -> Gen b
genericCoarbitrary = disturb . from

class GCoArbitrary f where
  disturb :: f p -> Gen b -> Gen b

instance GCoArbitrary U1 where disturb _ = id
instance CoArbitrary a => GCoArbitrary (K1 i a) where disturb = coarbitrary . unK1
instance GCoArbitrary f => GCoArbitrary (M1 i c f) where disturb = disturb . unM1
instance (GCoArbitrary f, GCoArbitrary g) => GCoArbitrary (f :*: g) where disturb (first :*: second) = disturb first . disturb second

instance (GCoArbitrary f, GCoArbitrary g) => GCoArbitrary (f :+: g) where
  disturb (L1 fields) = coarbitrary False . disturb fields
  disturb (R1 fields) = coarbitrary True . disturb fields

instance CoArbitrary a => Arbitrary1 ((->) a) where
  liftArbitrary gen = promote (`coarbitrary` gen)

instance (CoArbitrary a, Arbitrary b) => Arbitrary (a -> b) where
  arbitrary = arbitrary1

instance (CoArbitrary a, Arbitrary a) => Arbitrary (Endo a) where
  arbitrary = Endo <$> arbitrary

coarbitraryIntegral :: Integral a => a -> Gen b -> Gen b
coarbitraryIntegral = variant

coarbitraryReal :: Real a => a -> Gen b -> Gen b
coarbitraryReal = coarbitrary . toRational

coarbitraryShow :: Show a => a -> Gen b -> Gen b
coarbitraryShow = coarbitrary . show

coarbitraryEnum :: Enum a => a -> Gen b -> Gen b
coarbitraryEnum = variant . fromEnum

(><) :: (Gen a -> Gen a) -> (Gen a -> Gen a) -> Gen a -> Gen a
(><) = (.)

instance (Arbitrary a, CoArbitrary b) => CoArbitrary (a -> b) where
  coarbitrary f gen = listOf arbitrary >>= \arguments -> coarbitrary (map f arguments) gen

instance (CoArbitrary a, CoArbitrary b) => CoArbitrary (Either a b) where
  coarbitrary = either (\a -> coarbitrary (False, a)) (\b -> coarbitrary (True, b))

instance CoArbitrary a => CoArbitrary [a] where
  coarbitrary = foldr (\element rest -> coarbitrary (True, element) . rest) (coarbitrary False)

instance (CoArbitrary a, CoArbitrary b) => CoArbitrary (a, b) where
  coarbitrary (a, b) = coarbitrary a . coarbitrary b

instance (CoArbitrary a, CoArbitrary b, CoArbitrary c) => CoArbitrary (a, b, c) where
  coarbitrary (a, b, c) = coarbitrary (a, (b, c))

instance (CoArbitrary a, CoArbitrary b, CoArbitrary c, CoArbitrary d) => CoArbitrary (a, b, c, d) where
  coarbitrary (a, b, c, d) = coarbitrary (a, (b, c, d))

instance (CoArbitrary a, CoArbitrary b, CoArbitrary c, CoArbitrary d, CoArbitrary e) => CoArbitrary (a, b, c, d, e) where
  coarbitrary (a, b, c, d, e) = coarbitrary (a, (b, c, d, e))

instance CoArbitrary () where coarbitrary = coarbitraryEnum
instance CoArbitrary Bool where coarbitrary = coarbitraryEnum
instance CoArbitrary Ordering where coarbitrary = coarbitraryEnum
instance CoArbitrary Char where coarbitrary = coarbitraryEnum
instance CoArbitrary Integer where coarbitrary = variant
instance CoArbitrary Int where coarbitrary = variant
instance CoArbitrary Int8 where coarbitrary = variant
instance CoArbitrary Int16 where coarbitrary = variant
instance CoArbitrary Int32 where coarbitrary = variant
instance CoArbitrary Int64 where coarbitrary = variant
instance CoArbitrary Word where coarbitrary = variant
instance CoArbitrary Word8 where coarbitrary = variant
instance CoArbitrary Word16 where coarbitrary = variant
instance CoArbitrary Word32 where coarbitrary = variant
instance CoArbitrary Word64 where coarbitrary = variant
instance CoArbitrary Float where coarbitrary = coarbitraryReal
instance CoArbitrary Double where coarbitrary = coarbitraryReal
instance CoArbitrary IntSet.IntSet where coarbitrary = coarbitrary . IntSet.toList
instance CoArbitrary a => CoArbitrary (Ratio a) where coarbitrary ratio = coarbitrary (numerator ratio, denominator ratio)
instance CoArbitrary a => CoArbitrary (Complex a) where coarbitrary (real :+ imaginary) = coarbitrary (real, imaginary)
instance CoArbitrary a => CoArbitrary (Tree a) where coarbitrary (Node root children) = coarbitrary (root, children)
instance CoArbitrary a => CoArbitrary (IntMap.IntMap a) where coarbitrary = coarbitrary . IntMap.toList
instance (CoArbitrary k, CoArbitrary a) => CoArbitrary (Map.Map k a) where coarbitrary = coarbitrary . Map.toList
instance CoArbitrary a => CoArbitrary (Maybe a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (Set a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (Seq a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (Identity a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (Sum a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (Product a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (Dual a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (First a) where coarbitrary = coarbitrary . toList
instance CoArbitrary a => CoArbitrary (Last a) where coarbitrary = coarbitrary . toList
instance CoArbitrary All where coarbitrary = coarbitrary . getAll
instance CoArbitrary Any where coarbitrary = coarbitrary . getAny
