{-# LANGUAGE DeriveGeneric, DeriveAnyClass, DefaultSignatures, FlexibleContexts, FlexibleInstances, TypeOperators #-}
{-# LANGUAGE ScopedTypeVariables, EmptyCase, DeriveFunctor #-}
import GHC.Generics

class Describe a where
  describe :: a -> String
  default describe :: (Generic a, Walk (Rep a)) => a -> String
  describe = walk . from

class Walk f where
  walk :: f p -> String

instance Walk V1 where walk x = case x of {}
instance Walk U1 where walk U1 = ""
instance Describe c => Walk (K1 i c) where walk = describe . unK1
instance (Walk f, Walk g) => Walk (f :*: g) where walk (x :*: y) = "(" ++ walk x ++ " * " ++ walk y ++ ")"

instance (Walk f, Walk g) => Walk (f :+: g) where
  walk (L1 x) = 'L' : walk x
  walk (R1 x) = 'R' : walk x

instance (Datatype d, Walk f) => Walk (D1 d f) where
  walk m = datatypeName m ++ (if isNewtype m then "!" else ":") ++ walk (unM1 m)

instance (Constructor c, Walk f) => Walk (C1 c f) where
  walk m = concat ["<", conName m, " ", show (conFixity m, conIsRecord m), " ", walk (unM1 m), ">"]

instance (Selector s, Walk f) => Walk (S1 s f) where
  walk m = selName m ++ ['!' | selSourceStrictness m == SourceStrict] ++ "=" ++ walk (unM1 m)

instance Describe Int where describe = show
instance Describe Bool
instance Describe a => Describe (Maybe a)
instance (Describe a, Describe b) => Describe (a, b)

infixr 5 :+
data Shape a = Dot | Box {width, height, depth :: !Int} | a :+ Shape a | Tagged (Maybe a) | Other
  deriving (Show, Generic, Describe)

newtype Age = Age Int deriving (Generic, Describe)

data Never deriving (Generic, Describe)

data Rose a = Rose Int a [Rose a] (Maybe [a]) deriving (Show, Generic1)

instance Functor Rose where
  fmap f = to1 . fmap f . from1

main :: IO ()
main = do
  mapM_ (putStrLn . describe) [Dot, Box 1 2 3, True :+ Other, Tagged (Just False)]
  putStrLn (describe (Age 3, Nothing :: Maybe Never))
  print (map (\shape -> to (from shape) `asTypeOf` shape) [Dot, Box 1 2 3, 'x' :+ Other, Tagged Nothing])
  print (from (Just 'x', True))
  print (moduleName (from (Age 1)), packageName (from (Age 1)))
  print (fmap succ (Rose 0 'a' [Rose 1 'b' [] Nothing] (Just "cd")))
