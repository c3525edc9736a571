{-# LANGUAGE RecordWildCards, NamedFieldPuns, RankNTypes, DuplicateRecordFields, ExistentialQuantification #-}

data Tagged a = Tagged { tag :: String, payload :: a } | Spare { payload :: a, count :: !Int } deriving Show
data Person = Person { name :: String, age :: Int } deriving Show
data Pet = Pet { name :: String, legs :: Int } deriving Show
newtype Poly = Poly { apply :: forall a. [a] -> [a] }
data Counter = forall s. Counter { state :: s, render :: s -> String, label :: String }

describe :: Person -> String
describe Person { age = 0, .. } = name ++ " is new"
describe Person { name, age } = name ++ " is " ++ show age

main :: IO ()
main = do
  print [record { payload = length (payload record) } | record <- [Tagged "t" "abc", Spare "de" 1]]
  let name = "Ann"; age = 3
  print (Person {..}, Pet { legs = 4, .. }, (Pet "Rex" 4) { name = "Max", legs = 3 })
  putStrLn (describe Person { age = 0, name } ++ ", " ++ describe Person {..})
  let poly = (Poly id) { apply = reverse }
  print (apply poly "ab", apply poly [1, 2 :: Int])
  case (Counter 'c' show "old") { label = "new" } of Counter {..} -> putStrLn (label ++ render state)
  let Spare {..} = Spare () 7
  print (payload, count)
