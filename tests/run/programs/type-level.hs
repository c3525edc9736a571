{-# LANGUAGE DataKinds, GADTs, KindSignatures, PolyKinds, TypeOperators, RankNTypes, ScopedTypeVariables #-}
{-# LANGUAGE FunctionalDependencies, FlexibleInstances, FlexibleContexts, UndecidableInstances #-}
{-# LANGUAGE StandaloneDeriving, TypeApplications, AllowAmbiguousTypes, ConstraintKinds #-}
-- Promoted data, singletons, proofs of equality, heterogeneous lists and arithmetic by classes.
import Data.Kind (Constraint, Type)
import Data.Proxy

data Nat = Z | S Nat

data Natty (n :: Nat) where
  Zy :: Natty 'Z
  Sy :: Natty n -> Natty ('S n)

class Known (n :: Nat) where natty :: Natty n
instance Known 'Z where natty = Zy
instance Known n => Known ('S n) where natty = Sy natty

count :: Natty n -> Int
count Zy = 0
count (Sy n) = 1 + count n

infixr 5 :>, :&

data Vec :: Nat -> Type -> Type where
  Nil :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a

deriving instance Eq a => Eq (Vec n a)
instance Show a => Show (Vec n a) where show = show . foldr (:) []

instance Functor (Vec n) where
  fmap _ Nil = Nil
  fmap f (x :> xs) = f x :> fmap f xs

instance Foldable (Vec n) where
  foldr _ z Nil = z
  foldr f z (x :> xs) = f x (foldr f z xs)

instance Known n => Applicative (Vec n) where
  pure x = x <$ go natty where
    go :: Natty m -> Vec m ()
    go Zy = Nil
    go (Sy n) = () :> go n
  fs <*> xs = zipped fs xs where
    zipped :: Vec m (a -> b) -> Vec m a -> Vec m b
    zipped Nil Nil = Nil
    zipped (g :> gs) (y :> ys) = g y :> zipped gs ys

transposed :: Known m => Vec n (Vec m a) -> Vec m (Vec n a)
transposed Nil = pure Nil
transposed (row :> rows) = (:>) <$> row <*> transposed rows

data Fin n where
  First :: Fin ('S n)
  Next :: Fin n -> Fin ('S n)

(!) :: Vec n a -> Fin n -> a
(x :> _) ! First = x
(_ :> xs) ! Next i = xs ! i

class Add (a :: Nat) (b :: Nat) (c :: Nat) | a b -> c where append :: Vec a x -> Vec b x -> Vec c x
instance Add 'Z b b where append _ ys = ys
instance Add a b c => Add ('S a) b ('S c) where append (x :> xs) ys = x :> append xs ys

data (a :: k) :=: (b :: k) where Refl :: a :=: a

compareSizes :: Natty n -> Natty m -> Maybe (n :=: m)
compareSizes Zy Zy = Just Refl
compareSizes (Sy n) (Sy m) = do { Refl <- compareSizes n m; return Refl }
compareSizes _ _ = Nothing

withVec :: [a] -> (forall n. Natty n -> Vec n a -> r) -> r
withVec [] k = k Zy Nil
withVec (x : xs) k = withVec xs $ \n v -> k (Sy n) (x :> v)

sized :: forall n a. Known n => [a] -> Maybe (Vec n a)
sized xs = withVec xs $ \m v -> fmap (\Refl -> v) (compareSizes m (natty @n))

data Tuple (ts :: [Type]) where
  End :: Tuple '[]
  (:&) :: t -> Tuple ts -> Tuple (t ': ts)

class Each (c :: Type -> Constraint) ts where each :: Proxy c -> (forall t. c t => t -> r) -> Tuple ts -> [r]
instance Each c '[] where each _ _ End = []
instance (c t, Each c ts) => Each c (t ': ts) where each p f (x :& xs) = f x : each p f xs

class Has t ts where pick :: Tuple ts -> t
instance {-# OVERLAPPING #-} Has t (t ': ts) where pick (x :& _) = x
instance Has t ts => Has t (u ': ts) where pick (_ :& xs) = pick xs

type Two = 'S ('S 'Z)

main :: IO ()
main = do
  let matrix = (1 :> 2 :> 3 :> Nil) :> (4 :> 5 :> 6 :> Nil) :> Nil
      row = append (matrix ! Next First) (matrix ! First)
      mixed = True :& 'x' :& "text" :& End :: Tuple '[Bool, Char, String]
  print (transposed matrix, transposed (transposed matrix) == matrix, row, sum row)
  print (count (natty @Two), sized @Two "ab", sized @Two "abc")
  print (each (Proxy :: Proxy Show) show mixed, pick mixed :: Char, not (pick mixed))
