{-# LANGUAGE GADTs, StandaloneDeriving, EmptyDataDeriving #-}
import Text.Read (readMaybe)

infixr 5 :+:
infixl 6 `Minus`

data Term = Lit Int | Term :+: Term | Term `Minus` Term | (:*) Term Term | Nil
  deriving (Eq, Ord, Show, Read)

data Entry a = Entry { key :: Int, (%%) :: Maybe a, value' :: [a] } | Blank {} | (:=) { left :: a, right :: a }
  deriving (Eq, Ord, Show, Read)

newtype Age = Age { years :: Int } deriving (Eq, Ord, Show, Read)

data Never deriving (Eq, Ord, Show, Read)

data Plain a where
  One :: b -> Plain b
  Two :: { first :: c, second :: Int } -> Plain c
  deriving (Eq, Show)

data Typed a where
  Number :: Int -> Typed Int
  Pair :: Typed a -> Typed b -> Typed (a, b)

deriving instance Show (Typed a)
deriving instance Eq (Typed a)

roundTrip :: (Eq a, Show a, Read a) => a -> IO ()
roundTrip x = print (Just x) >> print (readMaybe (show (Just x)) == Just (Just x))

main :: IO ()
main = do
  mapM_ roundTrip [Nil, Lit (-1), Lit 1 :+: Lit 2 :+: Nil, (Nil `Minus` Nil) :+: Nil, Nil :* (Nil :* Lit 3)]
  mapM_ roundTrip [Entry (-1) (Just (-2)) [3 :: Int], Blank, 1 := 2]
  roundTrip (Age (-3))
  print (map readMaybe ["Just Age { years = 3 }", "Just (((Age {years=4})))", "Just (Age 3)"] :: [Maybe (Maybe Age)])
  print (map readMaybe ["Lit -1", " ( Nil ) ", "Nil :+: Nil :+: Nil", "Lit 1 2"] :: [Maybe Term])
  print (readMaybe "x" :: Maybe Never)
  print [compare a b | let terms = [Lit 1, Lit 2, Nil :+: Nil, Nil], a <- terms, b <- terms]
  print (Entry 1 undefined undefined < Entry 2 undefined (undefined :: [Int]))
  print (One 'x', Two "y" 2, One 1 == Two 1 1)
  print (Pair (Number 1) (Number (-2)), Number 1 == Number 1)
