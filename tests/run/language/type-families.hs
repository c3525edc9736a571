{-# LANGUAGE TypeFamilies, DataKinds, GADTs, TypeOperators, UndecidableInstances, FlexibleContexts, ConstraintKinds #-}
{-# LANGUAGE ScopedTypeVariables, TypeApplications, PolyKinds, GeneralizedNewtypeDeriving, RankNTypes #-}
{-# LANGUAGE TypeFamilyDependencies, StandaloneDeriving, NoStarIsType, AllowAmbiguousTypes, FlexibleInstances #-}
import Data.Kind
import qualified Data.Map as Map
import Data.Proxy
import Data.Type.Bool
import GHC.TypeLits

class Container f where
  type Element f :: Type
  type Size f
  type Size f = Int
  empty :: f
  insert :: Element f -> f -> f
  elements :: f -> [Element f]

instance Container [a] where
  type Element [a] = a
  empty = []
  insert = (:)
  elements = id

instance Ord k => Container (Map.Map k v) where
  type Element (Map.Map k v) = (k, v)
  type Size (Map.Map k v) = Integer
  empty = Map.empty
  insert = uncurry Map.insert
  elements = Map.toList

newtype Stack a = Stack [a] deriving (Show, Container)

fill :: Container f => [Element f] -> f
fill = foldr insert empty

convert :: (Container f, Container g, Element f ~ Element g) => f -> g
convert = fill . elements

total :: (Container f, Element f ~ Int) => f -> Int
total = sum . elements

size :: (Container f, Num (Size f)) => f -> Size f
size = fromIntegral . length . elements

-- Its inferred type has an equality.
shout f = map succ ('!' : elements f)

twiceOver :: (Container f, Show (Element f)) => f -> String
twiceOver f = concatMap render (elements f) ++ go (elements f)
  where
    render x = show x
    go [] = "."
    go (_ : rest) = '-' : go rest

class (Element (Chunk s) ~ Token s, Container (Chunk s)) => Stream s where
  type Token s
  type Chunk s
  chunk :: s -> Chunk s

instance Stream String where
  type Token String = Char
  type Chunk String = Stack Char
  chunk = Stack

tokens :: Stream s => s -> [Token s]
tokens = elements . chunk

data Peano = Z | S Peano

type family Plus (a :: Peano) (b :: Peano) :: Peano where
  Plus 'Z b = b
  Plus ('S a) b = 'S (Plus a b)

data Vector (n :: Peano) a where
  Nil :: Vector 'Z a
  Cons :: a -> Vector n a -> Vector ('S n) a

deriving instance Show a => Show (Vector n a)

append :: Vector m a -> Vector n a -> Vector (Plus m n) a
append Nil ys = ys
append (Cons x xs) ys = Cons x (append xs ys)

data HList (ts :: [Type]) where
  HNil :: HList '[]
  (:&) :: t -> HList ts -> HList (t ': ts)
infixr 5 :&

type family All (c :: Type -> Constraint) (ts :: [Type]) :: Constraint where
  All c '[] = ()
  All c (t ': ts) = (c t, All c ts)

showAll :: All Show ts => HList ts -> [String]
showAll HNil = []
showAll (x :& rest) = show x : showAll rest

type family Length (ts :: [k]) :: Nat where
  Length '[] = 0
  Length (_ ': ts) = 1 + Length ts

type family Same a b :: Symbol where
  Same a a = "same"
  Same a b = "different"

type family Function (ts :: [Type]) r where
  Function '[] r = r
  Function (t ': ts) r = t -> Function ts r

call :: Function ts r -> HList ts -> r
call f HNil = f
call f (x :& rest) = call (f x) rest

type family Wrapped a = r | r -> a
type instance Wrapped Int = Bool
type instance Wrapped Char = String

class Wrap a where
  unwrap :: Wrapped a -> a
instance Wrap Int where unwrap = fromEnum
instance Wrap Char where unwrap = head

type family Base (m :: Type -> Type) :: Type -> Type
type instance Base IO = Maybe

lowered :: Base IO Int
lowered = fmap (+ 1) (Just 1)

main :: IO ()
main = do
  let stack = fill [3, 1, 2] :: Stack Int
      table = convert [(2 :: Int, "b"), (1, "a")] :: Map.Map Int String
  print (stack, total stack, table, size table, size stack)
  putStrLn (shout "HAL" ++ twiceOver stack ++ tokens "abc")
  print (append (Cons 'a' (Cons 'b' Nil)) (Cons 'c' Nil))
  print (showAll (True :& 'x' :& [()] :& HNil))
  print (natVal (Proxy @(Length '[Int, Bool, ()] * 2 ^ 10 - 72)), natVal (Proxy @(If (3 <=? 2 || 'True) (Div 9 2) 0)))
  print (symbolVal (Proxy @(Same Int Int)), symbolVal (Proxy @(AppendSymbol (Same Int [Int]) "!")))
  print (call replicate ((2 :: Int) :& 'z' :& HNil) :: String)
  print (unwrap True, unwrap "xyz", lowered)
