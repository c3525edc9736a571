{-# LANGUAGE GADTs, TypeOperators, FlexibleInstances, FlexibleContexts, MultiParamTypeClasses #-}
{-# LANGUAGE FunctionalDependencies, UndecidableInstances, ScopedTypeVariables, EmptyCase #-}
-- Categories and arrows, a protocol in an indexed monad, variadic functions and typed formats.
import Control.Arrow
import Control.Category
import Prelude hiding (id, (.))

newtype Circuit a b = Circuit { tick :: a -> (b, Circuit a b) }

instance Category Circuit where
  id = arr id
  g . f = Circuit $ \a -> let (b, f') = tick f a; (c, g') = tick g b in (c, g' . f')

instance Arrow Circuit where
  arr f = self where self = Circuit (\a -> (f a, self))
  first f = Circuit $ \ ~(a, c) -> let (b, f') = tick f a in ((b, c), first f')

instance ArrowChoice Circuit where
  left f = Circuit $ either ((Left *** left) . tick f) (\c -> (Right c, left f))

instance ArrowLoop Circuit where
  loop f = Circuit $ \a -> let ((b, back), f') = tick f (a, back) in (b, loop f')

delay x = Circuit (\a -> (x, delay a))
running op start = loop (arr (uncurry op) >>> id &&& delay start)

simulate _ [] = []
simulate c (a : as) = case tick c a of (b, c') -> b : simulate c' as

data Path step a b where
  Here :: Path step a a
  (:>) :: step a b -> Path step b c -> Path step a c
infixr 5 :>

instance Category (Path step) where
  id = Here
  later . Here = later
  later . (s :> rest) = s :> later . rest

data Stack a b where
  Push :: Show x => x -> Stack s (x, s)
  Plus :: Num x => Stack (x, (x, s)) (x, s)
  Less :: Ord x => Stack (x, (x, s)) (Bool, s)
  Branch :: Path Stack s t -> Path Stack s t -> Stack (Bool, s) t

execute :: Path Stack a b -> a -> b
execute Here = id
execute (instruction :> rest) = execute rest . case instruction of
  Push x -> (,) x
  Plus -> \(x, (y, s)) -> (x + y, s)
  Less -> \(x, (y, s)) -> (y < x, s)
  Branch yes no -> \(c, s) -> execute (if c then yes else no) s

data Open
data Closed
newtype Door i j a = Door (a, [String])

(>>>=) :: Door i j a -> (a -> Door j k b) -> Door i k b
Door (a, before) >>>= f = case f a of Door (b, after) -> Door (b, before ++ after)

open :: Door Closed Open ()
open = Door ((), ["open"])
close :: Door Open Closed ()
close = Door ((), ["close"])

data a :!: next = Send a next
newtype a :?: next = Receive (a -> next)
newtype End r = End r

class Dual p q r | p -> r, p q -> r where connect :: p -> q -> r
instance Dual (End r) () r where connect (End r) _ = r
instance (a ~ b, Dual p q r) => Dual (a :!: p) (b :?: q) r where connect (Send a p) (Receive f) = connect p (f a)
instance (a ~ b, Dual p q r) => Dual (a :?: p) (b :!: q) r where connect (Receive f) (Send a q) = connect (f a) q

class Collect r where collect :: [String] -> r
instance a ~ () => Collect (IO a) where collect = putStrLn . unwords . reverse
instance (Show a, Collect r) => Collect (a -> r) where collect seen x = collect (show x : seen)

data Format r a where
  Text :: String -> Format r r
  Shown :: Show x => Format r (x -> r)
  (:%) :: Format b c -> Format a b -> Format a c

format :: Format String a -> a
format whole = go whole id
  where
    go :: Format r a -> (String -> r) -> a
    go (Text s) k = k s
    go Shown k = k . show
    go (f :% g) k = go f (\s -> go g (k . (s ++)))

main :: IO ()
main = do
  print (simulate (running (+) 0 &&& (const 1 ^>> running (+) 0) >>^ uncurry (/)) [4, 8, 0, 2])
  print (simulate (running max 0 +++ delay '-') [Left 3, Right 'a', Left 2, Right 'b'])
  runKleisli (Kleisli print <<< arr length <<< Kleisli (\s -> s <$ putStrLn s)) "arrows"
  print (execute (Push 2 :> Push 3 :> Plus :> Here >>> Push 4.5 :> Less :> Branch (Push "less" :> Here) (Push "more" :> Here) :> Here) ())
  case open >>>= const close >>>= const open of Door (_, steps) -> print steps
  print (connect (Send 20 (Receive (End . (++ "!")))) (Receive (\n -> Send (show (n + 1)) ())))
  collect [] 'x' True [LT] (Just ())
  putStrLn (format (Shown :% Text " of " :% Shown) (3 :: Int) "five")
