import Data.Functor.Classes
import Data.Functor.Identity

data Pair a = Pair a a | Lone a deriving Show

instance Read1 Pair where
  liftReadsPrec one _ = readsData (readsBinaryWith one one "Pair" Pair <> readsUnaryWith one "Lone" Lone)

instance Read a => Read (Pair a) where
  readsPrec = readsPrec1

main :: IO ()
main = do
  print (reads "[Pair 1 (-2), (Lone 3)] rest" :: [([Pair Int], String)])
  print (liftReadList readsPrec readList "[Just 'a', Nothing] ," :: [([Maybe Char], String)])
  print (readsPrec1 11 "Identity 1" :: [(Identity Int, String)], readsPrec1 0 "\"ab\"" :: [(String, String)])
  print (readsPrec2 0 "(1, Left ())" :: [((Int, Either () ()), String)], readsPrec2 0 "Right 2" :: [(Either () Int, String)])
