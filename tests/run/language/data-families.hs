{-# LANGUAGE TypeFamilies, GADTs, GeneralizedNewtypeDeriving, StandaloneDeriving, FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances, DeriveFunctor, UndecidableInstances #-}
import Data.Coerce
import Data.Kind
import qualified Data.IntMap as IntMap

class Key k where
  data Table k :: Type -> Type
  none :: Table k v
  find :: k -> Table k v -> Maybe v
  put :: k -> v -> Table k v -> Table k v

instance Key Int where
  newtype Table Int v = Ints (IntMap.IntMap v) deriving (Show, Functor)
  none = Ints IntMap.empty
  find k (Ints table) = IntMap.lookup k table
  put k v (Ints table) = Ints (IntMap.insert k v table)

instance Key Bool where
  data Table Bool v = Bools {no, yes :: Maybe v} deriving (Eq, Show, Functor)
  none = Bools Nothing Nothing
  find k = if k then yes else no
  put True v table = table {yes = Just v}
  put False v table = table {no = Just v}

instance (Key a, Key b) => Key (a, b) where
  newtype Table (a, b) v = Pairs (Table a (Table b v))
  none = Pairs none
  find (a, b) (Pairs table) = find a table >>= find b
  put (a, b) v (Pairs table) = Pairs (put a (put b v (maybe none id (find a table))) table)

deriving instance Show (Table a (Table b v)) => Show (Table (a, b) v)

data family Measure unit
newtype instance Measure Int = Metres Int deriving (Eq, Ord, Show, Num)
data instance Measure () = Near | Far deriving (Show, Enum, Bounded)

data family Term a b
data instance Term [a] b where
  Count :: [a] -> Term [a] Int
  Test :: [a] -> Term [a] Bool

run :: Term [a] b -> b
run (Count xs) = length xs
run (Test xs) = null xs

metres (Metres n) = n

main :: IO ()
main = do
  let table = put (1 :: Int, True) 'a' (put (1, False) 'b' (put (2, True) 'c' none))
  print table
  print (map (`find` table) [(1, True), (2, False)])
  print (fmap succ (put True 'x' none), fmap succ (put (7 :: Int) 'x' none))
  print (Metres 3 + 4, metres 9, coerce (Metres 2) + (1 :: Int), [minBound .. maxBound :: Measure ()])
  print (run (Count "abc"), run (Test "abc"))
