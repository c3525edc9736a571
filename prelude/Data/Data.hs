{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}

-- | Generic folds over the fields of a constructor. An instance that is written out works; a derived one has no methods.
module Data.Data
  ( Data (..), module Data.Typeable
  , {-# YIELDING #-} gfoldl, gunfold, toConstr, dataTypeOf, dataCast1, dataCast2, gmapT, gmapQ, gmapQl, gmapQr, gmapQi, gmapM
  , fromConstr, fromConstrB, DataType, mkDataType, mkNoRepType, dataTypeName, dataTypeConstrs, indexConstr, readConstr
  , maxConstrIndex, Constr, ConIndex, Fixity (..), mkConstr, mkConstrTag, showConstr, constrIndex, constrFields
  , constrFixity, constrType
  ) where

import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.List (elemIndex, find)
import Data.Typeable

class Typeable a => Data (a :: *) where
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType
  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  gfoldl _ _ _ = notDerived "gfoldl"
  gunfold _ _ _ = notDerived "gunfold"
  toConstr _ = notDerived "toConstr"
  dataTypeOf _ = notDerived "dataTypeOf"
  dataCast1 _ = Nothing
  dataCast2 _ = Nothing

notDerived :: String -> a
notDerived method = errorWithoutStackTrace ("Data.Data." ++ method ++ ": heddle does not derive the methods of Data")

gmapT :: Data a => (forall b. Data b => b -> b) -> a -> a
gmapT f = runIdentity . gmapM (Identity . f)

gmapM :: (Data a, Monad m) => (forall d. Data d => d -> m d) -> a -> m a
gmapM f = gfoldl (\partial field -> partial <*> f field) return

gmapQl :: Data a => (r -> u -> r) -> r -> (forall d. Data d => d -> u) -> a -> r
gmapQl combine start query = getConst . gfoldl (\(Const r) field -> Const (combine r (query field))) (\_ -> Const start)

gmapQ :: Data a => (forall d. Data d => d -> u) -> a -> [u]
gmapQ query = reverse . gmapQl (flip (:)) [] query

gmapQr :: Data a => (u -> r -> r) -> r -> (forall d. Data d => d -> u) -> a -> r
gmapQr combine end query = foldr combine end . gmapQ query

gmapQi :: Data a => Int -> (forall d. Data d => d -> u) -> a -> u
gmapQi position query value = gmapQ query value !! position

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB field = runIdentity . gunfold (\(Identity partial) -> Identity (partial field)) Identity

fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (errorWithoutStackTrace "Data.Data.fromConstr")

data DataType = DataType {dataTypeName :: String, dataTypeConstrs :: [Constr]}

-- | From 1.
type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

data Constr = Constr
  {constrType :: DataType, showConstr :: String, constrIndex :: ConIndex, constrFields :: [String], constrFixity :: Fixity}

instance Eq Constr where
  left == right = showConstr left == showConstr right

instance Show Constr where
  show = showConstr

mkDataType :: String -> [Constr] -> DataType
mkDataType = DataType

mkNoRepType :: String -> DataType
mkNoRepType name = DataType name []

mkConstrTag :: DataType -> String -> ConIndex -> [String] -> Fixity -> Constr
mkConstrTag = Constr

mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr owner name = Constr owner name (maybe unlisted (+ 1) (elemIndex name (map showConstr (dataTypeConstrs owner))))
  where
    unlisted = errorWithoutStackTrace ("Data.Data.mkConstr: couldn't find constructor " ++ name)

indexConstr :: DataType -> ConIndex -> Constr
indexConstr owner index = dataTypeConstrs owner !! (index - 1)

readConstr :: DataType -> String -> Maybe Constr
readConstr owner name = find ((== name) . showConstr) (dataTypeConstrs owner)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . dataTypeConstrs

-- | The constructor at this place in a type with these names.
constructorAmong :: String -> [String] -> ConIndex -> Constr
constructorAmong name constructors = indexConstr owner
  where
    owner = DataType name [mkConstr owner constructor [] Prefix | constructor <- constructors]

instance Data a => Data [a] where
  gfoldl _ start [] = start []
  gfoldl field start (x : xs) = start (:) `field` x `field` xs
  gunfold field start constructor = if constrIndex constructor == 1 then start [] else field (field (start (:)))
  toConstr list = constructorAmong "Prelude.[]" ["[]", "(:)"] (if null list then 1 else 2)
  dataTypeOf _ = constrType (toConstr ([] :: [a]))

instance Data a => Data (Maybe a) where
  gfoldl field start = maybe (start Nothing) (field (start Just))
  gunfold field start constructor = if constrIndex constructor == 1 then start Nothing else field (start Just)
  toConstr = constructorAmong "GHC.Maybe.Maybe" ["Nothing", "Just"] . maybe 1 (const 2)
  dataTypeOf _ = constrType (toConstr (Nothing :: Maybe a))

instance (Data a, Data b) => Data (a, b) where
  gfoldl field start (a, b) = start (,) `field` a `field` b
  gunfold field start _ = field (field (start (,)))
  toConstr _ = constructorAmong "Prelude.(,)" ["(,)"] 1
  dataTypeOf = constrType . toConstr

-- | A value with no fields stands for itself.
literal :: (Typeable a, Show a) => a -> Constr
literal value = Constr (mkNoRepType (show (typeOf value))) (show value) 0 [] Prefix

instance Data () where
  gfoldl _ start = start
  gunfold _ start = start . read . showConstr
  toConstr = literal
  dataTypeOf = constrType . literal

instance Data Bool where
  gfoldl _ start = start
  gunfold _ start = start . read . showConstr
  toConstr = literal
  dataTypeOf = constrType . literal

instance Data Char where
  gfoldl _ start = start
  gunfold _ start = start . read . showConstr
  toConstr = literal
  dataTypeOf = constrType . literal

instance Data Int where
  gfoldl _ start = start
  gunfold _ start = start . read . showConstr
  toConstr = literal
  dataTypeOf = constrType . literal

instance Data Integer where
  gfoldl _ start = start
  gunfold _ start = start . read . showConstr
  toConstr = literal
  dataTypeOf = constrType . literal

instance Data Double where
  gfoldl _ start = start
  gunfold _ start = start . read . showConstr
  toConstr = literal
  dataTypeOf = constrType . literal
