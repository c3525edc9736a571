{-# LANGUAGE DeriveTraversable, StandaloneDeriving, UndecidableInstances, FlexibleContexts, LambdaCase #-}
{-# LANGUAGE RankNTypes, PatternSynonyms, ViewPatterns #-}
-- Folds and unfolds over fixed points, cofree annotations, and comonads.
import Control.Arrow ((&&&), (>>>), (|||))
import Control.Monad ((<=<))
import Data.List (partition)
import qualified Data.Set as Set

newtype Fix f = In { out :: f (Fix f) }
deriving instance Eq (f (Fix f)) => Eq (Fix f)
deriving instance Ord (f (Fix f)) => Ord (Fix f)
instance Show (f (Fix f)) => Show (Fix f) where showsPrec p = showsPrec p . out

data Cofree f a = a :< f (Cofree f a) deriving (Functor, Foldable)

type Algebra f a = f a -> a

cata :: Functor f => Algebra f a -> Fix f -> a
cata algebra = out >>> fmap (cata algebra) >>> algebra
ana coalgebra = In . fmap (ana coalgebra) . coalgebra
hylo algebra coalgebra = go where go = algebra . fmap go . coalgebra
para algebra = algebra . fmap (id &&& para algebra) . out
apo coalgebra = In . fmap (id ||| apo coalgebra) . coalgebra
cataM algebra = algebra <=< traverse (cataM algebra) . out
histo algebra = extract . cata (\layer -> algebra layer :< layer)

hoist :: Functor f => (forall a. f a -> g a) -> Fix f -> Fix g
hoist change = cata (In . change)

class Functor w => Comonad w where
  extract :: w a -> a
  duplicate :: w a -> w (w a)
  duplicate = extend id
  extend :: (w a -> b) -> w a -> w b
  extend f = fmap f . duplicate
  {-# MINIMAL extract, (duplicate | extend) #-}

instance Functor f => Comonad (Cofree f) where
  extract (a :< _) = a
  extend f w@(_ :< rest) = f w :< fmap (extend f) rest

data Tape a = Tape [a] a [a] deriving Functor

instance Comonad Tape where
  extract (Tape _ x _) = x
  duplicate t = Tape (tail (iterate left t)) t (tail (iterate right t))
    where left ~(Tape (l : ls) x rs) = Tape ls l (x : rs)
          right ~(Tape ls x (r : rs)) = Tape (x : ls) r rs

data ExprF r = Const Rational | X | Sum r r | Product r r | Inverse r
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

pattern Number n = In (Const n)
pattern a :+ b = In (Sum a b)
pattern a :* b = In (Product a b)

derivative = para $ \case
  Const _ -> Number 0
  X -> Number 1
  Sum (_, a') (_, b') -> a' :+ b'
  Product (a, a') (b, b') -> (a' :* b) :+ (a :* b')
  Inverse (a, a') -> Number (-1) :* (a' :* In (Inverse (a :* a)))

simplify = cata $ \case
  Sum (Number 0) b -> b
  Sum a (Number 0) -> a
  Product (Number 1) b -> b
  Product a (Number 1) -> a
  (any (== Number 0) &&& id -> (True, Product {})) -> Number 0
  other -> In other

at x = cataM $ \case
  Const n -> Just n
  X -> Just x
  Inverse 0 -> Nothing
  Inverse a -> Just (recip a)
  layer@Sum {} -> Just (sum layer)
  layer -> Just (product layer)

data ListF a r = Nil | Cons a r deriving (Show, Functor)
data Split a r = Leaf | Branch r a r deriving Functor

main :: IO ()
main = do
  let x = In X
      e = (x :* x) :+ In (Inverse (x :+ Number (-2)))
      sizes = cata (\layer -> (1 + sum (fmap extract layer)) :< layer) e
      natural = ana (\n -> if n == 0 then Nothing else Just (n - 1))
      list = foldr (\a -> In . Cons a) (In Nil)
      insert y = apo $ \(In l) -> case l of { Cons a rest | a < y -> Cons a (Right rest); _ -> Cons y (Left (In l)) }
      rule (Tape (l : _) _ (r : _)) = l /= r
      draw (Tape ls c rs) = [if on then '#' else '.' | on <- reverse (take 8 ls) ++ c : take 8 rs]
  print (simplify (derivative e))
  print (map (`at` derivative e) [1, 2, 0.5], foldr (:) [] (extend length sizes) == foldr (:) [] sizes)
  print (Set.size (para (\layer -> Set.insert (In (fst <$> layer)) (foldMap snd layer)) e))
  print (hylo (\case Leaf -> []; Branch l a r -> l ++ a : r) (\case [] -> Leaf; p : (partition (< p) -> (l, r)) -> Branch l p r) "schemes")
  print (histo (\case Just (a :< Just (b :< _)) -> a + b; _ -> 1) (natural 80))
  print (insert 3 (list [1, 2, 4]), hoist (maybe Nil (Cons ())) (natural 2))
  mapM_ (putStrLn . draw) (take 6 (iterate (extend rule) (Tape (repeat False) True (repeat False))))
