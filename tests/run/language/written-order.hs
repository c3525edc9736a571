-- Record fields are matched in the order written, and a negative literal is `negate` of a positive one.

data Point = Point {x :: Int, y :: Int, name :: String}

describe :: Point -> String
describe Point {y = 0, name = label, x = 0} = label ++ " is the origin"
describe Point {name = 'p' : rest, x = 1} = "p-" ++ rest
describe _ = "elsewhere"

data Term = Literal Integer | Negated Term deriving (Eq, Show)

instance Num Term where
  fromInteger = Literal
  negate = Negated

isMinusTwo :: Term -> Bool
isMinusTwo (-2) = True
isMinusTwo _ = False

main :: IO ()
main = do
  mapM_ (putStrLn . describe) [Point undefined 1 "q", Point 0 0 "o", Point 1 2 "pq"]
  print (isMinusTwo (-2), isMinusTwo (Literal (-2)))
