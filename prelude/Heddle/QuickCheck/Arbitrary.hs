-- | Types whose values can be generated and shrunk.
module Heddle.QuickCheck.Arbitrary
  ( Arbitrary (..), Arbitrary1 (..), arbitrary1, shrink1, Arbitrary2 (..), arbitrary2, shrink2
  , applyArbitrary2, applyArbitrary3, applyArbitrary4, shrinkMap, vector, orderedList, infiniteList
  ) where

import Control.Applicative
import Data.Complex
import Data.Fixed (Fixed, HasResolution)
import Data.Foldable (toList)
import Data.Functor.Identity
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (sort)
import qualified Data.Map as Map
import Data.Monoid
import Data.Ratio
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree (..))
import Data.Word
import Heddle.QuickCheck.Basic
import System.Exit (ExitCode (..))
import Test.QuickCheck.Gen
import Test.QuickCheck.Random

class Arbitrary a where
  arbitrary :: Gen a
  -- | Values that are a little simpler, to try in place of one that fails.
  shrink :: a -> [a]
  shrink _ = []

class Arbitrary1 f where
  liftArbitrary :: Gen a -> Gen (f a)
  liftShrink :: (a -> [a]) -> f a -> [f a]
  liftShrink _ _ = []

class Arbitrary2 f where
  liftArbitrary2 :: Gen a -> Gen b -> Gen (f a b)
  liftShrink2 :: (a -> [a]) -> (b -> [b]) -> f a b -> [f a b]
  liftShrink2 _ _ _ = []

arbitrary1 :: (Arbitrary1 f, Arbitrary a) => Gen (f a)
arbitrary1 = liftArbitrary arbitrary

shrink1 :: (Arbitrary1 f, Arbitrary a) => f a -> [f a]
shrink1 = liftShrink shrink

arbitrary2 :: (Arbitrary2 f, Arbitrary a, Arbitrary b) => Gen (f a b)
arbitrary2 = liftArbitrary2 arbitrary arbitrary

shrink2 :: (Arbitrary2 f, Arbitrary a, Arbitrary b) => f a b -> [f a b]
shrink2 = liftShrink2 shrink shrink

applyArbitrary2 :: (Arbitrary a, Arbitrary b) => (a -> b -> r) -> Gen r
applyArbitrary2 f = f <$> arbitrary <*> arbitrary

applyArbitrary3 :: (Arbitrary a, Arbitrary b, Arbitrary c) => (a -> b -> c -> r) -> Gen r
applyArbitrary3 f = applyArbitrary2 f <*> arbitrary

applyArbitrary4 :: (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d) => (a -> b -> c -> d -> r) -> Gen r
applyArbitrary4 f = applyArbitrary3 f <*> arbitrary

shrinkMap :: Arbitrary a => (a -> b) -> (b -> a) -> b -> [b]
shrinkMap to from = shrinkMapBy to from shrink

vector :: Arbitrary a => Int -> Gen [a]
vector count = vectorOf count arbitrary

orderedList :: (Ord a, Arbitrary a) => Gen [a]
orderedList = sort <$> arbitrary

infiniteList :: Arbitrary a => Gen [a]
infiniteList = infiniteListOf arbitrary

instance Arbitrary () where
  arbitrary = pure ()

instance Arbitrary Bool where
  arbitrary = chooseAny
  shrink value = [False | value]

instance Arbitrary Ordering where
  arbitrary = arbitraryBoundedEnum
  shrink value = takeWhile (/= value) [EQ, LT, GT]

instance Arbitrary Char where
  arbitrary = frequency [(3, arbitraryASCIIChar), (1, arbitraryUnicodeChar)]
  shrink = shrinkChar

instance Arbitrary ExitCode where
  arbitrary = frequency [(1, pure ExitSuccess), (3, ExitFailure <$> arbitrary)]
  shrink ExitSuccess = []
  shrink (ExitFailure status) = ExitSuccess : map ExitFailure (shrink status)

instance Arbitrary QCGen where
  arbitrary = MkGen const

instance Arbitrary Integer where {arbitrary = arbitrarySizedIntegral; shrink = shrinkIntegral}
instance Arbitrary Int where {arbitrary = arbitrarySizedIntegral; shrink = shrinkIntegral}
instance Arbitrary Word where {arbitrary = arbitrarySizedNatural; shrink = shrinkIntegral}
instance Arbitrary Int8 where {arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral}
instance Arbitrary Int16 where {arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral}
instance Arbitrary Int32 where {arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral}
instance Arbitrary Int64 where {arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral}
instance Arbitrary Word8 where {arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral}
instance Arbitrary Word16 where {arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral}
instance Arbitrary Word32 where {arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral}
instance Arbitrary Word64 where {arbitrary = arbitrarySizedBoundedIntegral; shrink = shrinkIntegral}
instance Arbitrary Float where {arbitrary = arbitrarySizedFractional; shrink = shrinkDecimal}
instance Arbitrary Double where {arbitrary = arbitrarySizedFractional; shrink = shrinkDecimal}
instance HasResolution a => Arbitrary (Fixed a) where {arbitrary = arbitrarySizedFractional; shrink = shrinkDecimal}
instance Integral a => Arbitrary (Ratio a) where {arbitrary = arbitrarySizedFractional; shrink = shrinkRealFrac}

instance Arbitrary a => Arbitrary (Complex a) where
  arbitrary = applyArbitrary2 (:+)
  shrink (real :+ imaginary) = map (uncurry (:+)) (shrink (real, imaginary))

instance Arbitrary1 [] where {liftArbitrary = listOf; liftShrink = shrinkList}

instance Arbitrary1 Maybe where
  liftArbitrary gen = frequency [(1, pure Nothing), (3, Just <$> gen)]
  liftShrink shrinker = foldMap (\value -> Nothing : map Just (shrinker value))

instance Arbitrary2 Either where
  liftArbitrary2 first second = oneof [Left <$> first, Right <$> second]
  liftShrink2 first second = either (map Left . first) (map Right . second)

instance Arbitrary2 (,) where
  liftArbitrary2 = liftA2 (,)
  liftShrink2 first second (a, b) = map (, b) (first a) ++ map (a,) (second b)

instance Arbitrary a => Arbitrary1 (Either a) where {liftArbitrary = liftArbitrary2 arbitrary; liftShrink = liftShrink2 shrink}
instance Arbitrary a => Arbitrary1 ((,) a) where {liftArbitrary = liftArbitrary2 arbitrary; liftShrink = liftShrink2 shrink}

instance (Ord k, Arbitrary k) => Arbitrary1 (Map.Map k) where
  liftArbitrary = fmap Map.fromList . listOf . liftArbitrary
  liftShrink = shrinkMapBy Map.fromList Map.toList . shrinkList . liftShrink

instance Arbitrary1 IntMap.IntMap where
  liftArbitrary = fmap IntMap.fromList . listOf . liftArbitrary
  liftShrink = shrinkMapBy IntMap.fromList IntMap.toList . shrinkList . liftShrink

instance Arbitrary1 Seq.Seq where
  liftArbitrary = fmap Seq.fromList . listOf
  liftShrink = shrinkMapBy Seq.fromList toList . shrinkList

instance Arbitrary1 Identity where
  liftArbitrary = fmap Identity
  liftShrink = shrinkMapBy Identity runIdentity

-- | The size bounds the number of nodes.
instance Arbitrary1 Tree where
  liftArbitrary gen = sized $ \size -> chooseInt (1, max 1 size) >>= tree
    where
      tree nodes = Node <$> gen <*> (forest (nodes - 1) >>= shuffle)
      forest 0 = pure []
      forest nodes = chooseInt (1, nodes) >>= \taken -> (:) <$> tree taken <*> forest (nodes - taken)
  liftShrink shrinker (Node root children) =
    children ++ map (uncurry Node) (liftShrink2 shrinker (shrinkList (liftShrink shrinker)) (root, children))

instance Arbitrary a => Arbitrary [a] where {arbitrary = arbitrary1; shrink = shrink1}
instance Arbitrary a => Arbitrary (Maybe a) where {arbitrary = arbitrary1; shrink = shrink1}
instance Arbitrary a => Arbitrary (IntMap.IntMap a) where {arbitrary = arbitrary1; shrink = shrink1}
instance Arbitrary a => Arbitrary (Seq.Seq a) where {arbitrary = arbitrary1; shrink = shrink1}
instance Arbitrary a => Arbitrary (Tree a) where {arbitrary = arbitrary1; shrink = shrink1}
instance Arbitrary a => Arbitrary (Identity a) where {arbitrary = arbitrary1; shrink = shrink1}
instance (Ord k, Arbitrary k, Arbitrary a) => Arbitrary (Map.Map k a) where {arbitrary = arbitrary1; shrink = shrink1}
instance (Arbitrary a, Arbitrary b) => Arbitrary (Either a b) where {arbitrary = arbitrary2; shrink = shrink2}
instance (Arbitrary a, Arbitrary b) => Arbitrary (a, b) where {arbitrary = arbitrary2; shrink = shrink2}

instance (Ord a, Arbitrary a) => Arbitrary (Set.Set a) where
  arbitrary = Set.fromList <$> arbitrary
  shrink = shrinkMap Set.fromList Set.toList

instance Arbitrary IntSet.IntSet where
  arbitrary = IntSet.fromList <$> arbitrary
  shrink = shrinkMap IntSet.fromList IntSet.toList

instance (Arbitrary a, Arbitrary b, Arbitrary c) => Arbitrary (a, b, c) where
  arbitrary = (\(a, (b, c)) -> (a, b, c)) <$> arbitrary
  shrink = shrinkMap (\(a, (b, c)) -> (a, b, c)) (\(a, b, c) -> (a, (b, c)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d) => Arbitrary (a, b, c, d) where
  arbitrary = (\(a, (b, c, d)) -> (a, b, c, d)) <$> arbitrary
  shrink = shrinkMap (\(a, (b, c, d)) -> (a, b, c, d)) (\(a, b, c, d) -> (a, (b, c, d)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e) => Arbitrary (a, b, c, d, e) where
  arbitrary = (\(a, (b, c, d, e)) -> (a, b, c, d, e)) <$> arbitrary
  shrink = shrinkMap (\(a, (b, c, d, e)) -> (a, b, c, d, e)) (\(a, b, c, d, e) -> (a, (b, c, d, e)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f) => Arbitrary (a, b, c, d, e, f) where
  arbitrary = (\(a, (b, c, d, e, f)) -> (a, b, c, d, e, f)) <$> arbitrary
  shrink = shrinkMap (\(a, (b, c, d, e, f)) -> (a, b, c, d, e, f)) (\(a, b, c, d, e, f) -> (a, (b, c, d, e, f)))

instance (Arbitrary a, Arbitrary b, Arbitrary c, Arbitrary d, Arbitrary e, Arbitrary f, Arbitrary g) => Arbitrary (a, b, c, d, e, f, g) where
  arbitrary = (\(a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g)) <$> arbitrary
  shrink = shrinkMap (\(a, (b, c, d, e, f, g)) -> (a, b, c, d, e, f, g)) (\(a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g)))

deriving newtype instance Arbitrary All
deriving newtype instance Arbitrary Any
deriving newtype instance Arbitrary a => Arbitrary (Sum a)
deriving newtype instance Arbitrary a => Arbitrary (Product a)
deriving newtype instance Arbitrary a => Arbitrary (Dual a)
deriving newtype instance Arbitrary a => Arbitrary (First a)
deriving newtype instance Arbitrary a => Arbitrary (Last a)
deriving newtype instance Arbitrary a => Arbitrary (ZipList a)
deriving newtype instance Arbitrary a => Arbitrary (Const a b)
