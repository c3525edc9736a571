{-# LANGUAGE LambdaCase, MultiWayIf #-}
import Control.Exception

data Shape = Circle { radius :: Int } | Square Int deriving Show

class Sized a where size :: a -> Int
instance Sized Shape

-- | Leaves out the path, which depends on how the program was started.
attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \e -> putStrLn (withoutPath (show (e :: SomeException)))
  where withoutPath text = if ':' `elem` text then dropWhile (/= ':') text else text

digit :: Int -> Char
digit 0 = '0'
digit 1 = '1'

main :: IO ()
main = do
  attempt (digit 2)
  attempt (case 'a' of 'b' -> ())
  attempt ((\[] -> ()) "a")
  attempt ((\case [] -> ()) "a")
  attempt (if | False -> ())
  attempt (let Just x = Nothing :: Maybe Int in x)
  attempt ((\ ~(Just x) -> x :: Int) Nothing)
  attempt (radius (Square 1))
  attempt ((Square 1) { radius = 2 })
  attempt (Circle {})
  attempt (size (Square 1))
  attempt (do { Just x <- [Nothing, Just 'x']; pure x })
  (do { Just x <- pure Nothing; x }) `catch` \e -> putStrLn (dropWhile (/= ':') (show (e :: IOException)))
