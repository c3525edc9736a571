-- | Wrappers that change how a type's values are generated, shrunk or shown.
module Test.QuickCheck.Modifiers
  ( Blind (..), Fixed (..), Shrink2 (..), Smart (..), Shrinking (..), ShrinkState (..)
  , OrderedList (..), SortedList (..), NonEmptyList (..), InfiniteList (..)
  , Positive (..), Negative (..), NonZero (..), NonNegative (..), NonPositive (..), Large (..), Small (..)
  , ASCIIString (..), UnicodeString (..), PrintableString (..)
  ) where

import Data.Char (isAscii, isPrint)
import Data.List (sort)
import Heddle.QuickCheck.Trial (discard)
import Test.QuickCheck.Arbitrary
import Test.QuickCheck.Gen

-- | Not shown.
newtype Blind a = Blind {getBlind :: a} deriving newtype (Eq, Ord, Num, Enum, Real, Integral, Arbitrary) deriving stock Functor

instance Show (Blind a) where
  show _ = "(*)"

-- | Not shrunk.
newtype Fixed a = Fixed {getFixed :: a} deriving newtype (Eq, Ord, Num, Enum, Real, Integral) deriving stock (Show, Functor)

instance Arbitrary a => Arbitrary (Fixed a) where
  arbitrary = Fixed <$> arbitrary

-- | Shrunk by up to two steps at once.
newtype Shrink2 a = Shrink2 {getShrink2 :: a} deriving newtype (Eq, Ord) deriving stock (Show, Functor)

instance Arbitrary a => Arbitrary (Shrink2 a) where
  arbitrary = Shrink2 <$> arbitrary
  shrink (Shrink2 value) = let smaller = shrink value in map Shrink2 (smaller ++ concatMap shrink smaller)

-- | Remembers which of the shrinks last worked, and starts near it.
data Smart a = Smart Int a deriving Functor

instance Show a => Show (Smart a) where
  showsPrec precedence (Smart _ value) = showsPrec precedence value

instance Arbitrary a => Arbitrary (Smart a) where
  arbitrary = Smart 0 <$> arbitrary
  shrink (Smart place value) = uncurry alternate (splitAt (place - 2) (zipWith Smart [0 ..] (shrink value)))
    where
      alternate (next : others) later = next : alternate later others
      alternate [] later = later

data Shrinking s a = Shrinking s a deriving Functor

class ShrinkState s a where
  shrinkInit :: a -> s
  shrinkState :: a -> s -> [(a, s)]

instance Show a => Show (Shrinking s a) where
  showsPrec precedence (Shrinking _ value) = showsPrec precedence value

instance (Arbitrary a, ShrinkState s a) => Arbitrary (Shrinking s a) where
  arbitrary = (\value -> Shrinking (shrinkInit value) value) <$> arbitrary
  shrink (Shrinking state value) = [Shrinking next smaller | (smaller, next) <- shrinkState value state]

-- | The shrinks that keep a wrapper's promise.
shrinkWithin :: Arbitrary a => (a -> Bool) -> (a -> wrapped) -> a -> [wrapped]
shrinkWithin holds wrap = map wrap . filter holds . shrink

newtype OrderedList a = Ordered {getOrdered :: [a]} deriving (Eq, Ord, Show, Functor)
newtype SortedList a = Sorted {getSorted :: [a]} deriving (Eq, Ord, Show, Functor)
newtype NonEmptyList a = NonEmpty {getNonEmpty :: [a]} deriving (Eq, Ord, Show, Functor)

instance (Ord a, Arbitrary a) => Arbitrary (OrderedList a) where
  arbitrary = Ordered <$> orderedList
  shrink = shrinkWithin (\list -> sort list == list) Ordered . getOrdered

instance (Ord a, Arbitrary a) => Arbitrary (SortedList a) where
  arbitrary = Sorted <$> orderedList
  shrink = shrinkMap (Sorted . sort) getSorted

instance Arbitrary a => Arbitrary (NonEmptyList a) where
  arbitrary = NonEmpty <$> listOf1 arbitrary
  shrink = shrinkWithin (not . null) NonEmpty . getNonEmpty

-- | Shrinking finds the prefix that the property looks at, and only that is shown.
data InfiniteList a = InfiniteList {getInfiniteList :: [a], infiniteListInternalData :: Maybe [a]}

instance Show a => Show (InfiniteList a) where
  showsPrec precedence = maybe (showString "<infinite list>") prefix . infiniteListInternalData
    where prefix known = showParen (precedence > 10) (shows known . showString " ++ ...")

instance Arbitrary a => Arbitrary (InfiniteList a) where
  arbitrary = (`InfiniteList` Nothing) <$> infiniteList
  shrink (InfiniteList endless known) = map from (maybe [take count endless | count <- iterate (* 2) 1] shrink known)
    where from prefix = InfiniteList (prefix ++ discard) (Just prefix)

newtype Positive a = Positive {getPositive :: a} deriving newtype (Eq, Ord, Enum) deriving stock (Show, Functor)
newtype Negative a = Negative {getNegative :: a} deriving newtype (Eq, Ord, Enum) deriving stock (Show, Functor)
newtype NonZero a = NonZero {getNonZero :: a} deriving newtype (Eq, Ord, Enum) deriving stock (Show, Functor)
newtype NonNegative a = NonNegative {getNonNegative :: a} deriving newtype (Eq, Ord, Enum) deriving stock (Show, Functor)
newtype NonPositive a = NonPositive {getNonPositive :: a} deriving newtype (Eq, Ord, Enum) deriving stock (Show, Functor)

instance (Num a, Ord a, Arbitrary a) => Arbitrary (Positive a) where
  arbitrary = Positive <$> (abs <$> arbitrary) `suchThat` (> 0)
  shrink = shrinkWithin (> 0) Positive . getPositive

instance (Num a, Ord a, Arbitrary a) => Arbitrary (Negative a) where
  arbitrary = Negative <$> arbitrary `suchThat` (< 0)
  shrink = shrinkWithin (< 0) Negative . getNegative

instance (Num a, Eq a, Arbitrary a) => Arbitrary (NonZero a) where
  arbitrary = NonZero <$> arbitrary `suchThat` (/= 0)
  shrink = shrinkWithin (/= 0) NonZero . getNonZero

instance (Num a, Ord a, Arbitrary a) => Arbitrary (NonNegative a) where
  arbitrary = NonNegative <$> (abs <$> arbitrary) `suchThat` (>= 0)
  shrink = shrinkWithin (>= 0) NonNegative . getNonNegative

instance (Num a, Ord a, Arbitrary a) => Arbitrary (NonPositive a) where
  arbitrary = NonPositive <$> arbitrary `suchThat` (<= 0)
  shrink = shrinkWithin (<= 0) NonPositive . getNonPositive

newtype Large a = Large {getLarge :: a} deriving newtype (Eq, Ord, Num, Enum, Real, Integral) deriving stock (Show, Functor)
newtype Small a = Small {getSmall :: a} deriving newtype (Eq, Ord, Num, Enum, Real, Integral) deriving stock (Show, Functor)

instance (Integral a, Bounded a) => Arbitrary (Large a) where
  arbitrary = Large <$> arbitrarySizedBoundedIntegral
  shrink = shrinkIntegral

instance Integral a => Arbitrary (Small a) where
  arbitrary = Small <$> arbitrarySizedIntegral
  shrink = shrinkIntegral

newtype ASCIIString = ASCIIString {getASCIIString :: String} deriving (Eq, Ord, Show)
newtype UnicodeString = UnicodeString {getUnicodeString :: String} deriving (Eq, Ord, Show)
newtype PrintableString = PrintableString {getPrintableString :: String} deriving (Eq, Ord, Show)

instance Arbitrary ASCIIString where
  arbitrary = ASCIIString <$> listOf arbitraryASCIIChar
  shrink = shrinkWithin (all isAscii) ASCIIString . getASCIIString

instance Arbitrary UnicodeString where
  arbitrary = UnicodeString <$> listOf arbitraryUnicodeChar
  shrink = shrinkMap UnicodeString getUnicodeString

instance Arbitrary PrintableString where
  arbitrary = PrintableString <$> listOf arbitraryPrintableChar
  shrink = shrinkWithin (all isPrint) PrintableString . getPrintableString
