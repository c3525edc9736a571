-- | Types to stand for the variables of a polymorphic property.
module Test.QuickCheck.Poly (A (..), B (..), C (..), OrdA (..), OrdB (..), OrdC (..)) where

import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Function

newtype A = A {unA :: Integer} deriving newtype (Eq, Show, CoArbitrary)
newtype B = B {unB :: Integer} deriving newtype (Eq, Show, CoArbitrary)
newtype C = C {unC :: Integer} deriving newtype (Eq, Show, CoArbitrary)
newtype OrdA = OrdA {unOrdA :: Integer} deriving newtype (Eq, Ord, Num, Show, CoArbitrary)
newtype OrdB = OrdB {unOrdB :: Integer} deriving newtype (Eq, Ord, Num, Show, CoArbitrary)
newtype OrdC = OrdC {unOrdC :: Integer} deriving newtype (Eq, Ord, Num, Show, CoArbitrary)

instance Arbitrary A where {arbitrary = A . succ <$> arbitrarySizedNatural; shrink = map A . filter (> 0) . shrink . unA}
instance Arbitrary B where {arbitrary = B . succ <$> arbitrarySizedNatural; shrink = map B . filter (> 0) . shrink . unB}
instance Arbitrary C where {arbitrary = C . succ <$> arbitrarySizedNatural; shrink = map C . filter (> 0) . shrink . unC}
instance Arbitrary OrdA where {arbitrary = OrdA . succ <$> arbitrarySizedNatural; shrink = map OrdA . filter (> 0) . shrink . unOrdA}
instance Arbitrary OrdB where {arbitrary = OrdB . succ <$> arbitrarySizedNatural; shrink = map OrdB . filter (> 0) . shrink . unOrdB}
instance Arbitrary OrdC where {arbitrary = OrdC . succ <$> arbitrarySizedNatural; shrink = map OrdC . filter (> 0) . shrink . unOrdC}

instance Function A where function = functionMap unA A
instance Function B where function = functionMap unB B
instance Function C where function = functionMap unC C
instance Function OrdA where function = functionMap unOrdA OrdA
instance Function OrdB where function = functionMap unOrdB OrdB
instance Function OrdC where function = functionMap unOrdC OrdC
