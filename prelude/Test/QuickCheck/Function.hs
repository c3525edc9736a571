{-# LANGUAGE GADTs, PatternSynonyms, TypeFamilies #-}
-- | Functions that can be shrunk and shown, by the method of Claessen (2012).
--
-- A function is tabulated lazily as a trie. Shrinking prunes the trie until only the entries that the
-- property looks at are left, and those are finitely many.
module Test.QuickCheck.Function
  ( Fun (..), applyFun, apply, applyFun2, applyFun3, pattern Fn, pattern Fn2, pattern Fn3
  , (:->), Function (..), functionMap, functionShow, functionIntegral, functionRealFrac, functionBoundedEnum, functionVoid
  ) where

import Data.Char (chr, ord)
import Data.Foldable (toList)
import Data.Functor.Identity
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (intercalate, uncons)
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)
import Data.Monoid
import Data.Ratio
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree (Tree (..))
import Data.Word
import GHC.Generics
import Test.QuickCheck.Arbitrary

-- | A partial function.
data a :-> c where
  Pruned :: a :-> c
  Entry :: c -> () :-> c
  Fork :: (a :-> c) -> (b :-> c) -> Either a b :-> c
  Curried :: (a :-> (b :-> c)) -> (a, b) :-> c
  Encoded :: (a -> b) -> (b -> a) -> (b :-> c) -> a :-> c

instance Functor ((:->) a) where
  fmap _ Pruned = Pruned
  fmap f (Entry result) = Entry (f result)
  fmap f (Fork first second) = Fork (fmap f first) (fmap f second)
  fmap f (Curried trie) = Curried (fmap (fmap f) trie)
  fmap f (Encoded encode decode trie) = Encoded encode decode (fmap f trie)

lookUp :: (a :-> c) -> a -> Maybe c
lookUp Pruned _ = Nothing
lookUp (Entry result) _ = Just result
lookUp (Fork first second) argument = either (lookUp first) (lookUp second) argument
lookUp (Curried trie) (a, b) = lookUp trie a >>= (`lookUp` b)
lookUp (Encoded encode _ trie) argument = lookUp trie (encode argument)

entries :: (a :-> c) -> [(a, c)]
entries Pruned = []
entries (Entry result) = [((), result)]
entries (Fork first second) = [(Left a, c) | (a, c) <- entries first] ++ [(Right b, c) | (b, c) <- entries second]
entries (Curried trie) = [((a, b), c) | (a, inner) <- entries trie, (b, c) <- entries inner]
entries (Encoded _ decode trie) = [(decode b, c) | (b, c) <- entries trie]

shrinkTrie :: (c -> [c]) -> (a :-> c) -> [a :-> c]
shrinkTrie _ Pruned = []
shrinkTrie shrinker trie = Pruned : inside shrinker trie

-- | The shrinks that keep the root.
inside :: (c -> [c]) -> (a :-> c) -> [a :-> c]
inside _ Pruned = []
inside shrinker (Entry result) = map Entry (shrinker result)
inside shrinker (Curried trie) = map Curried (inside (shrinkTrie shrinker) trie)
inside shrinker (Encoded encode decode trie) = map (Encoded encode decode) (inside shrinker trie)
inside shrinker (Fork first second) =
  [Fork first Pruned | isKept second] ++ [Fork Pruned second | isKept first]
    ++ map (Fork first) (inside shrinker second) ++ map (`Fork` second) (inside shrinker first)
  where
    isKept :: (a :-> c) -> Bool
    isKept Pruned = False
    isKept _ = True

showEntries :: (Show a, Show c) => (a :-> c) -> [String] -> String
showEntries trie others = "{" ++ intercalate ", " ([show a ++ "->" ++ show c | (a, c) <- entries trie] ++ others) ++ "}"

instance (Show a, Show c) => Show (a :-> c) where
  show trie = showEntries trie []

instance (Function a, CoArbitrary a, Arbitrary c) => Arbitrary (a :-> c) where
  arbitrary = function <$> arbitrary
  shrink = shrinkTrie shrink

class Function a where
  function :: (a -> c) -> a :-> c
  default function :: (Generic a, GFunction (Rep a)) => (a -> c) -> a :-> c
  function = through trieOf from to

through :: ((b -> c) -> b :-> c) -> (a -> b) -> (b -> a) -> (a -> c) -> a :-> c
through tabulated encode decode f = Encoded encode decode (tabulated (f . decode))

class GFunction f where
  trieOf :: (f () -> c) -> f () :-> c

instance GFunction U1 where trieOf = functionMap (const ()) (const U1)
instance Function a => GFunction (K1 i a) where trieOf = functionMap unK1 K1
instance GFunction f => GFunction (M1 i c f) where trieOf = through trieOf unM1 M1

instance (GFunction f, GFunction g) => GFunction (f :*: g) where
  trieOf f = Encoded (\(a :*: b) -> (a, b)) (uncurry (:*:)) (Curried (trieOf (\a -> trieOf (\b -> f (a :*: b)))))

instance (GFunction f, GFunction g) => GFunction (f :+: g) where
  trieOf f = Encoded (\choice -> case choice of L1 a -> Left a; R1 b -> Right b) (either L1 R1) (Fork (trieOf (f . L1)) (trieOf (f . R1)))

functionMap :: Function b => (a -> b) -> (b -> a) -> (a -> c) -> a :-> c
functionMap = through function

functionShow :: (Show a, Read a) => (a -> c) -> a :-> c
functionShow = functionMap show read

functionIntegral :: Integral a => (a -> c) -> a :-> c
functionIntegral = functionMap toInteger fromInteger

functionRealFrac :: RealFrac a => (a -> c) -> a :-> c
functionRealFrac = functionMap toRational fromRational

functionBoundedEnum :: (Eq a, Bounded a, Enum a) => (a -> c) -> a :-> c
functionBoundedEnum = functionMap fromEnum toEnum

functionVoid :: (forall b. void -> b) -> void :-> c
functionVoid _ = Pruned

instance Function () where
  function f = Entry (f ())

instance (Function a, Function b) => Function (Either a b) where
  function f = Fork (function (f . Left)) (function (f . Right))

instance (Function a, Function b) => Function (a, b) where
  function f = Curried (function (\a -> function (\b -> f (a, b))))

instance (Function a, Function b, Function c) => Function (a, b, c) where
  function = functionMap (\(a, b, c) -> (a, (b, c))) (\(a, (b, c)) -> (a, b, c))

instance (Function a, Function b, Function c, Function d) => Function (a, b, c, d) where
  function = functionMap (\(a, b, c, d) -> (a, (b, c, d))) (\(a, (b, c, d)) -> (a, b, c, d))

instance Function a => Function (Maybe a) where
  function = functionMap (maybe (Left ()) Right) (either (const Nothing) Just)

instance Function a => Function [a] where
  function = functionMap uncons (maybe [] (uncurry (:)))

instance Function Bool where
  function = functionMap (\value -> if value then Right () else Left ()) (either (const False) (const True))

-- | A sign, and then the bits from the lowest.
instance Function Integer where
  function = functionMap encode (either number (\bits -> -1 - number bits))
    where
      encode whole = if whole >= 0 then Left (bitsOf whole) else Right (bitsOf (-1 - whole))
      bitsOf = map odd . takeWhile (> 0) . iterate (`quot` 2)
      number = foldr (\bit higher -> 2 * higher + if bit then 1 else 0) 0

instance (Integral a, Function a) => Function (Ratio a) where
  function = functionMap (\ratio -> (numerator ratio, denominator ratio)) (uncurry (%))

instance Function a => Function (Tree a) where
  function = functionMap (\(Node root children) -> (root, children)) (uncurry Node)

instance Function Ordering where function = functionBoundedEnum
instance Function Char where function = functionMap ord chr
instance Function Int where function = functionIntegral
instance Function Int8 where function = functionIntegral
instance Function Int16 where function = functionIntegral
instance Function Int32 where function = functionIntegral
instance Function Int64 where function = functionIntegral
instance Function Word where function = functionIntegral
instance Function Word8 where function = functionIntegral
instance Function Word16 where function = functionIntegral
instance Function Word32 where function = functionIntegral
instance Function Word64 where function = functionIntegral
instance Function Float where function = functionRealFrac
instance Function Double where function = functionRealFrac
instance Function All where function = functionMap getAll All
instance Function Any where function = functionMap getAny Any
instance Function IntSet.IntSet where function = functionMap IntSet.toList IntSet.fromList
instance Function a => Function (Identity a) where function = functionMap runIdentity Identity
instance Function a => Function (Sum a) where function = functionMap getSum Sum
instance Function a => Function (Product a) where function = functionMap getProduct Product
instance Function a => Function (Seq.Seq a) where function = functionMap toList Seq.fromList
instance Function a => Function (IntMap.IntMap a) where function = functionMap IntMap.toList IntMap.fromList
instance (Ord a, Function a) => Function (Set.Set a) where function = functionMap Set.toList Set.fromList
instance (Ord k, Function k, Function a) => Function (Map.Map k a) where function = functionMap Map.toList Map.fromList

-- | The trie, the result where it has no entry, and whether shrinking has ended, before which the trie may be endless.
data Fun a b = Fun (a :-> b, b, Bool) (a -> b)

instance Functor (Fun a) where
  fmap f (Fun (trie, fallback, isShrunk) whole) = Fun (fmap f trie, f fallback, isShrunk) (f . whole)

fromTrie :: (a :-> b) -> b -> Bool -> Fun a b
fromTrie trie fallback isShrunk = Fun (trie, fallback, isShrunk) (fromMaybe fallback . lookUp trie)

instance (Show a, Show b) => Show (Fun a b) where
  show (Fun (trie, fallback, isShrunk) _) = if isShrunk then showEntries trie ["_->" ++ show fallback] else "<fun>"

instance (Function a, CoArbitrary a, Arbitrary b) => Arbitrary (Fun a b) where
  arbitrary = fromTrie <$> arbitrary <*> arbitrary <*> pure False
  -- The last shrink changes nothing but the mark, so it is reached when no other fails.
  shrink (Fun (trie, fallback, isShrunk) _) =
    [fromTrie smaller other isShrunk | (smaller, other) <- shrink (trie, fallback)] ++ [fromTrie trie fallback True | not isShrunk]

applyFun, apply :: Fun a b -> a -> b
applyFun (Fun _ f) = f
apply = applyFun

applyFun2 :: Fun (a, b) c -> a -> b -> c
applyFun2 = curry . applyFun

applyFun3 :: Fun (a, b, c) d -> a -> b -> c -> d
applyFun3 f a b c = applyFun f (a, b, c)

pattern Fn :: (a -> b) -> Fun a b
pattern Fn f <- (applyFun -> f)

pattern Fn2 :: (a -> b -> c) -> Fun (a, b) c
pattern Fn2 f <- (applyFun2 -> f)

pattern Fn3 :: (a -> b -> c -> d) -> Fun (a, b, c) d
pattern Fn3 f <- (applyFun3 -> f)
