{-# LANGUAGE MultiParamTypeClasses, FunctionalDependencies, FlexibleInstances, DeriveFoldable, DeriveFunctor #-}
{-# LANGUAGE UndecidableInstances, FlexibleContexts #-}
-- Persistent structures: constructor classes, nested data types, polymorphic recursion and monoidal measures.
import Data.Foldable
import Data.List (unfoldr)
import Data.Ord
import Data.Semigroup

class Heap h where
  none :: h a
  single :: a -> h a
  meld :: Ord a => h a -> h a -> h a
  pop :: Ord a => h a -> Maybe (a, h a)
  push :: Ord a => a -> h a -> h a
  push = meld . single

data Leftist a = Tip | Fork !Int a (Leftist a) (Leftist a)
data Pairing a = Bare | Root a [Pairing a]

instance Heap Leftist where
  none = Tip
  single x = Fork 1 x Tip Tip
  meld Tip h = h
  meld h Tip = h
  meld h@(Fork _ x l r) k@(Fork _ y _ _)
    | x > y = meld k h
    | rank l >= rank m = Fork (rank m + 1) x l m
    | otherwise = Fork (rank l + 1) x m l
    where m = meld r k
          rank t = case t of { Tip -> 0; Fork n _ _ _ -> n }
  pop Tip = Nothing
  pop (Fork _ x l r) = Just (x, meld l r)

instance Heap Pairing where
  none = Bare
  single x = Root x []
  meld h@(Root x hs) k@(Root y ks) = if x <= y then Root x (k : hs) else Root y (h : ks)
  meld Bare h = h
  meld h _ = h
  pop Bare = Nothing
  pop (Root x hs) = Just (x, pairs hs)
    where pairs (a : b : rest) = (a `meld` b) `meld` pairs rest
          pairs rest = foldr const none rest

sortVia empty = unfoldr pop . foldr push empty

data Digits a = End | Zero (Digits (a, a)) | One a (Digits (a, a)) deriving (Show, Eq, Functor)

instance Foldable Digits where
  foldMap _ End = mempty
  foldMap f (Zero rest) = foldMap (\(a, b) -> f a <> f b) rest
  foldMap f (One a rest) = f a <> foldMap f (Zero rest)

cons :: a -> Digits a -> Digits a
cons x End = One x End
cons x (Zero rest) = One x rest
cons x (One y rest) = Zero (cons (x, y) rest)

index :: Int -> Digits a -> a
index 0 (One x _) = x
index i (One _ rest) = index (i - 1) (Zero rest)
index i (Zero rest) = (if even i then fst else snd) (index (i `div` 2) rest)

class Monoid v => Measured v a | a -> v where measure :: a -> v

data Rope v a = Leaf a | Join v (Rope v a) (Rope v a) deriving Foldable
newtype Job = Job (String, Int) deriving Show

instance Measured v a => Measured v (Rope v a) where
  measure (Leaf a) = measure a
  measure (Join v _ _) = v

instance Measured (Sum Int, Max Int) Job where measure (Job (_, priority)) = (1, Max priority)

instance Measured v a => Semigroup (Rope v a) where l <> r = Join (measure l <> measure r) l r

search enough = go mempty
  where
    go _ (Leaf a) = a
    go before (Join _ l r) | enough through = go before l
                           | otherwise = go through r
      where through = before <> measure l

data Colour = Red | Black
data Set a = E | T Colour (Set a) a (Set a) deriving Foldable

insert x s = let T _ a y b = go s in T Black a y b
  where
    go E = T Red E x E
    go t@(T c a y b) | x < y = balance c (go a) y b | x > y = balance c a y (go b) | otherwise = t
    balance Black (T Red (T Red a p b) q c) r d = rotated a p b q c r d
    balance Black (T Red a p (T Red b q c)) r d = rotated a p b q c r d
    balance Black a p (T Red (T Red b q c) r d) = rotated a p b q c r d
    balance Black a p (T Red b q (T Red c r d)) = rotated a p b q c r d
    balance c a p b = T c a p b
    rotated a p b q c r d = T Red (T Black a p b) q (T Black c r d)

main = do
  print (sortVia Tip "persistent", [x | Down x <- sortVia Bare (map Down [3, 1, 4, 1, 5, 9, 2, 6])])
  let digits = foldr cons End [1 .. 6]
  print (fmap (* 2) digits, map (`index` digits) [0 .. 5], sum digits, digits == fmap abs digits)
  let jobs = foldr1 (<>) [stimes n (Leaf (Job job)) | (n, job) <- zip [1 ..] [("wash", 2), ("cook", 7), ("rest", 4)]]
  print (measure jobs, search ((> 3) . fst) jobs, search ((== snd (measure jobs)) . snd) jobs, length jobs)
  let depth t = case t of { E -> 0; T _ a _ b -> 1 + max (depth a) (depth b) }
      set = foldl' (flip insert) E [1 .. 1000]
  print (depth set, take 3 (toList set), maximumBy (comparing (`mod` 17)) set)
