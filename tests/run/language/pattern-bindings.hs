{-# LANGUAGE DeriveFunctor, NoMonomorphismRestriction, OverloadedStrings, RankNTypes, RecordWildCards #-}
-- A pattern binding may name a polymorphic field, and with no monomorphism restriction it may be overloaded.
import Data.String

data Tools = Tools {display :: forall a. Show a => a -> String, origin :: forall n. Num n => n}

tools :: Tools
tools = Tools show 0

Tools {origin = zero} = tools

(one, two) = (1, one + one)

-- `ReadS` is a synonym from another module.
newtype Parser a = Parser (ReadS a) deriving (Functor)

instance IsString Int where
  fromString = length

isGreeting :: Int -> Bool
isGreeting "hello" = True
isGreeting _ = False

main :: IO ()
main = do
  putStrLn (display True ++ display (origin :: Double) ++ display (zero :: Int))
  print (two :: Int, two :: Double, small :: Int, small :: Float)
  let Parser parse = fmap (+ 1) (Parser reads)
  print (parse "41!" :: [(Int, String)], map isGreeting [5, 6])
  where
    Tools {..} = tools
    [small, _] = [3, 4]
