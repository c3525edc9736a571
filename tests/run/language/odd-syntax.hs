-- Legal but unusual syntax: layout, escapes, fixities, and names that extensions would reserve.
module Main (main, (<+>), T(..), C(op), module Data.List) where
import Data.List hiding (insert, (\\),)
import qualified Data.Char as C (ord, chr)
import qualified Data.Maybe as C
import Prelude hiding (lookup, (.), id)
import qualified Prelude
infixr 9 .
infixl 6 <+>, `plus`
(f . g) x = f (g x)
(<+>), plus :: Int -> Int -> Int
a <+> b = a+b ; plus = (<+>)
data T = Int :* Int | T :+ T | (:-) Int Int | R { (%%), as :: Int, hiding' :: Maybe Int } | Int `Q` Int | U {} deriving (Eq, Ord, Show, Read)
infix 5 :*
class (Eq a) => C a where { op, op2 :: a -> a; op = op2; op2 x = x; infixl 3 ###; (###) :: a -> a -> Bool; x ### y = x == y }
instance C Int
instance C Bool where
instance (C a, C b) => C (a, b) where
    op (a,b) = (op a, op b)

    (a,_) ### (b,_) | a ### b = True
                    | otherwise = False where
qualified = 1; forall = 2; family = 3; export = 4; pattern = 5; role = 6; rec = 7; proc = 8; mdo = 9; static = 1; via = 2; stock=3
x --> y = not x || y
x |-- y = x
g x = case x of
  1 -> "one"
   where _ = ()
  n | n < 0, even n -> "neg"
    | Just m <- Prelude.lookup n [(2,"two")], let k = m -> k
  _ -> r
  where r = "many"
h = let a = 1
        b = 2 in a
   + b
s = "abc\
    \def\SOH\SO\&H\1234\&5\x41\o101\^A\DEL\'\"" ++ ['\'', '"', '\\']
l = [x | x <- [1..5], let y = x*x
                          z = y+1, odd z]
w = if a then b else c where a = True; b = 1
                             c = 2
m = do { x <- [1,2]; ; y <- "a"; ; return (x,y) ; }
n = (- 1) : -2 : [- 3 ^ 2, (-) 1 2, (subtract 1) 2, - 4 `mod` 3, (`div` 2) 9, (2 `div`) 1]
main = do
  print (1 <+> 2 `plus` 3, qualified+forall+family+export+pattern+role+rec+proc+mdo+static+via+stock)
  let ts = [(-1) :* 2, (1 :* 2) :+ U, (:-) 1 (-2), R 1 (-2) (Just (-3)), 1 `Q` 2, U {}]
  print ts; print (read (show ts) == ts)
  print (map g [1,-2,2,3], h, s, l, w, m, n)
  if True --> False
  then print 1
  else print 2
  case () of
   _ | False -> return ()
     | otherwise -> do
    print (C.fromJust (Just 1), C.ord 'a', (Prelude..) succ succ 1, [False ..], ['a'..'e'], [10,8..1], [1.0,1.5..3], 1e-2, 0XfF, 0O17)
    print $ let in 3
  let f 0 = 1; f n = n
      infixr 5 +++
      a +++ b = a - b
  print (1 +++ 2 +++ 3, (op (1::Int,True)) ### (1,False), (\ ~(a,b) _ -> 0) undefined 1, (,,) 1 2 3)
  do print 1
     print 2
   >> print 3
  flip mapM_ [1,2] $ \i -> do
  print i
  where {
 unused = 1
  }
