-- GHC 9.0.2 cannot run this. The output follows from the users' guide of 9.10.
{-# LANGUAGE GHC2024, OverloadedRecordDot, DuplicateRecordFields, NoFieldSelectors, TypeFamilies #-}
data Person = Person {name :: String, age :: Int} deriving Show
data Pet a = Pet {name :: String, owner :: a} | Stray {name :: String} deriving Show
newtype Boxed a = Boxed {contents :: a}

data family Slot a
data instance Slot Int = Slot {used :: Int}

-- With no selectors, a field's name is free.
name :: String -> String
name = ("Dr " ++)

ownerName pet = pet.owner.name

compareAges :: Person -> Person -> String
compareAges = \cases
  Person {age = a} Person {age = b} | a < b -> "younger"
  _ _ -> "not younger"

main :: IO ()
main = do
  let ada = Person {name = "Ada", age = 36}
      pet = Pet {name = "Puff", owner = ada {age = 37}}
  print (name ada.name, pet.name, ownerName pet, map (.name) [pet, Stray "Tom"])
  print ((Boxed pet).contents.owner.age + (Slot 1).used, (succ . (.age)) ada)
  putStrLn (compareAges ada pet.owner)
  print pet {owner = ()}
