{-# LANGUAGE DeriveFunctor, TypeOperators, MultiParamTypeClasses, FlexibleInstances, FlexibleContexts #-}
{-# LANGUAGE RankNTypes, GADTs, LambdaCase #-}
-- Free monads over sums of functors, and the operational style with a GADT of instructions.
import Control.Monad
import Control.Monad.State
import qualified Data.Map as Map

data Free f a = Pure a | Free (f (Free f a)) deriving Functor

instance Functor f => Applicative (Free f) where { pure = Pure; (<*>) = ap }
instance Functor f => Monad (Free f) where
  Pure a >>= k = k a
  Free m >>= k = Free ((>>= k) <$> m)

infixr 5 :+:
data (f :+: g) a = L (f a) | R (g a) deriving Functor
type f ~> g = forall x. f x -> g x

class (Functor f, Functor g) => f :<: g where inject :: f a -> g a
instance {-# OVERLAPPING #-} Functor f => f :<: f where inject = id
instance {-# OVERLAPPING #-} (Functor f, Functor g) => f :<: (f :+: g) where inject = L
instance {-# OVERLAPPABLE #-} (Functor h, f :<: g) => f :<: (h :+: g) where inject = R . inject

send :: f :<: g => f a -> Free g a
send = Free . inject . fmap Pure

interpret :: Monad m => (f ~> m) -> Free f ~> m
interpret _ (Pure a) = return a
interpret handle (Free step) = handle step >>= interpret handle

(|||) :: (f ~> m) -> (g ~> m) -> (f :+: g) ~> m
(left ||| _) (L x) = left x
(_ ||| right) (R y) = right y
infixr 5 |||

data Console k = Say String k | Hear (Maybe String -> k) deriving Functor
data Store k = Put String Int k | Fetch String (Int -> k) deriving Functor
newtype Clock k = Tick (Int -> k) deriving Functor

say line = send (Say line ())
hear :: Console :<: f => Free f (Maybe String)
hear = send (Hear id)

tally :: (Console :<: f, Store :<: f, Clock :<: f) => Free f Int
tally = hear >>= \case
  Nothing -> send (Tick id)
  Just word -> do
    n <- send (Fetch word (+ 1))
    send (Put word n ())
    time <- send (Tick id)
    when (n > 1) $ say (unwords [show time, word, "again"])
    tally

data World = World { input :: [String], table :: Map.Map String Int, now :: Int } deriving Show

console :: Console ~> StateT World IO
console (Say line k) = k <$ liftIO (putStrLn line)
console (Hear k) = gets input >>= \case
  [] -> return (k Nothing)
  x : xs -> k (Just x) <$ modify (\w -> w { input = xs })

store (Put key n k) = k <$ modify (\w -> w { table = Map.insert key n (table w) })
store (Fetch key k) = gets (k . Map.findWithDefault 0 key . table)
clock (Tick k) = state (\w -> (k (now w), w { now = now w + 10 }))

data Program i a where
  Return :: a -> Program i a
  Then :: i x -> (x -> Program i a) -> Program i a

instance Functor (Program i) where fmap = liftM
instance Applicative (Program i) where { pure = Return; (<*>) = ap }
instance Monad (Program i) where
  Return a >>= k = k a
  (i `Then` j) >>= k = i `Then` (j >=> k)

data Thread a where
  Emit :: Char -> Thread ()
  Spawn :: Program Thread () -> Thread Int
  Choose :: [a] -> Thread a

schedule :: Int -> [Program Thread ()] -> [String]
schedule _ [] = [""]
schedule n (Return () : rest) = schedule n rest
schedule n (Then instruction k : rest) = case instruction of
  Emit c -> map (c :) (schedule n (rest ++ [k ()]))
  Spawn child -> schedule (n + 1) (rest ++ [child, k n])
  Choose options -> concat [schedule n (k x : rest) | x <- options]

main :: IO ()
main = do
  let program = tally :: Free (Store :+: Console :+: Clock) Int
  runStateT (interpret (store ||| console ||| clock) program) (World (words "a b a c b a") mempty 0) >>= print
  let op i = Then i Return
      emit = mapM_ (op . Emit)
  print $ schedule 1 [do { n <- op (Spawn (emit "abc")); word <- op (Choose ["x", "yy"]); emit (word ++ show n) }]
