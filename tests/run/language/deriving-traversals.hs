{-# LANGUAGE DeriveTraversable, DeriveGeneric, DeriveAnyClass, GADTs, RankNTypes, StandaloneDeriving #-}
import Control.DeepSeq
import Control.Exception
import Data.Foldable (toList)
import GHC.Generics (Generic)

type Twice a = (a, a)

data Rose a = Leaf | Rose Int a [Rose a] | Pairs (Maybe (Twice a)) (Either Int a)
  deriving (Show, Functor, Foldable, Traversable, Generic, NFData)

newtype Wrapped f a = Wrapped (f [a]) deriving (Functor, Foldable, Traversable)
newtype Continuation r a = Continuation { continue :: (a -> r) -> r } deriving Functor
newtype Church a = Church (forall r. (a -> r -> r) -> r -> r) deriving Functor

data Hidden a where
  Hidden :: Show b => b -> a -> Hidden a

deriving instance Functor Hidden
deriving instance Foldable Hidden

data Box = Box Int [Int] deriving Generic
instance NFData Box

main :: IO ()
main = do
  let rose = Rose 0 1 [Leaf, Pairs (Just (2, 3)) (Right 4), Pairs Nothing (Left 9)] :: Rose Int
  print (fmap (* 2) rose, toList rose, foldMap show rose, length rose, 'x' <$ rose)
  traverse (\x -> print x >> pure (show x)) rose >>= print
  print (sum <$> traverse (\x -> [x, -x]) (Wrapped (Just [1, 2 :: Int])))
  putStrLn (continue (fmap show (Continuation ($ 'c'))) id)
  case fmap succ (Church (\cons nil -> cons 'a' (cons 'b' nil))) of Church fold -> putStrLn (fold (:) [])
  print (toList (fmap not (Hidden () True)), take 3 (toList (let endless = Rose 0 'e' [endless] in endless)))
  try (evaluate (rnf (Box 1 [2, throw Overflow]))) >>= \result -> print (result :: Either ArithException ())
  print (rnf rose)
