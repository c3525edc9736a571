{-# LANGUAGE AllowAmbiguousTypes, BangPatterns, ConstraintKinds, DefaultSignatures, FlexibleContexts, GADTs #-}
{-# LANGUAGE KindSignatures, NoMonoLocalBinds, RankNTypes, ScopedTypeVariables, TypeApplications #-}
-- Dictionaries in awkward places: in constructors, in fields, between arguments and under local bindings.
import Data.Kind
import Data.Typeable
import Data.Ratio
import Data.Coerce
import qualified Data.Map as M
import Control.Monad.ST
import Data.STRef
data Dict c = c => Dict
type Both a = (Show a, Num a)
data Some (c :: Type -> Constraint) = forall a. c a => Some a
data B = forall a. Both a => B a
data Poly = Poly { ident :: forall a. a -> a, shower :: forall a. Show a => a -> String, zero :: forall n. Num n => n }
newtype Church = Church (forall a. (a -> a) -> a -> a)
withD :: Dict c -> (c => r) -> r
withD Dict r = r
class Named a where
  name :: String
  default name :: Typeable a => String
  name = show (typeRep (Proxy :: Proxy a))
instance Named Int
instance Named Bool where name = "truth"
instance Named a => Named [a] where name = "list of " ++ name @a
data Nested a = Flat a | Nest (Nested [a]) deriving (Show, Eq)
deep :: Show a => Int -> a -> String
deep 0 x = show x
deep n x = deep (n-1) [x]
interleaved :: Show a => a -> forall b. Num b => b -> Show b => String
interleaved a b = show a ++ show (b+1)
f (B x) = g x ++ g (x+1) where g y = show [y,y]
(p, q) | even r = (r, show r) | otherwise = (0, "") where r = 10
evenP 0 = True
evenP n = oddP (n-1)
oddP 0 = False
oddP n = evenP (n-1)
half 0.5 = "half"
half (-0.5) = "minus"
half _ = "other"
newtype N = N Int deriving Show
lift :: Coercible a b => [a] -> [b]
lift = coerce
strictPoly = let !z = 3; !(a,b) = (id, 2) in a z + b
main = do
  putStrLn (withD (Dict :: Dict (Both Int)) (show (3 :: Int)))
  mapM_ (\(Some x) -> print x) [Some 1, Some "a" :: Some Show]
  putStrLn (f (B (2.5::Double)))
  let po = Poly id show 0; Poly {shower = sh0} = po
  case po of Poly i s z -> print (i 'a', i True, s 1, s "x", z :: Int, z :: Double)
  print (zero po {ident = id} + 1 :: Rational)
  case po of Poly {zero = 0, ident = k} -> print (k 1)
  let Church two = Church (\s -> s . s) :: Church
  putStrLn (name @[Int] ++ name @[[Bool]])
  print (Nest (Nest (Flat [[1]])), deep 3 'x')
  putStrLn (interleaved 'a' 2.5)
  print (p, q, evenP 10, oddP (3.0::Double))
  print (half 0.5, half (-1%2), half (-0.5::Float), half 2)
  print (lift [1::Int] :: [N], strictPoly)
  let len [] = 0
      len (_:t) = 1 + len t
      avg xs = sum xs / len xs
      twice h = h . h
      k x = let j y = x + fromIntegral y in j (1::Int) + j (2::Integer)
  print (avg [1,2], len "a" :: Int, twice (+1) 1, twice ('a':) "", k 1, k 1.5)
  print $ runST $ do { r <- newSTRef 0; let { add n = modifySTRef r (+n) }; mapM_ add [1..4]; readSTRef r }
  print (case -0.0 of { 0 -> "zero"; _ -> "no" }, case 0/0 of { 0 -> 1; _ -> 2 }, case 300 :: Double of {300 -> 1; _ -> 0}, case 2^64 of {18446744073709551616 -> 'y'; _ -> 'n'})
