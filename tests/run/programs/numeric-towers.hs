{-# LANGUAGE RankNTypes, DataKinds, KindSignatures, ScopedTypeVariables, TypeApplications #-}
-- Numbers of one's own: dual numbers, power series, residues with a type-level modulus, and matrices.
import Data.List (transpose)
import Data.Proxy
import Data.Ratio
import GHC.TypeLits (KnownNat, KnownSymbol, Nat, Symbol, natVal, symbolVal)

default (Integer, Rational, Double)

data Dual a = Dual { value :: a, slope :: a } deriving (Eq, Show)

instance Num a => Num (Dual a) where
  Dual a a' + Dual b b' = Dual (a + b) (a' + b')
  Dual a a' * Dual b b' = Dual (a * b) (a' * b + a * b')
  negate = chain negate (const (-1))
  abs = chain abs signum
  signum = chain signum (const 0)
  fromInteger n = Dual (fromInteger n) 0

instance Fractional a => Fractional (Dual a) where
  recip = chain recip (\x -> -1 / (x * x))
  fromRational r = Dual (fromRational r) 0

instance Floating a => Floating (Dual a) where
  pi = Dual pi 0
  exp = chain exp exp
  log = chain log recip
  sin = chain sin cos
  cos = chain cos (negate . sin)

chain f f' (Dual x x') = Dual (f x) (f' x * x')

derive f x = slope (f (Dual x 1))

newton :: (Fractional a, Ord a) => (forall b. Fractional b => b -> b) -> a -> [a]
newton f = iterate (\x -> x - f x / derive f x)

newtype Series a = Series { terms :: [a] }

instance Num a => Num (Series a) where
  Series xs + Series ys = Series (zipWith (+) xs ys)
  Series (x : xs) * g@(Series (y : ys)) = Series (x * y : terms (Series (map (x *) ys) + Series xs * g))
  negate = Series . map negate . terms
  fromInteger n = Series (fromInteger n : repeat 0)

instance Fractional a => Fractional (Series a) where
  Series (x : xs) / Series (y : ys) = quotient
    where quotient = Series (map (/ y) (x : terms (Series xs - Series ys * quotient)))
  fromRational r = Series (fromRational r : repeat 0)

integral f = Series (0 : zipWith (/) (terms f) (map fromInteger [1 ..]))
sine = integral cosine
cosine = 1 - integral sine
variable = Series (0 : 1 : repeat 0)

newtype Mod (n :: Nat) = Mod Integer deriving (Eq, Ord)

instance KnownNat n => Show (Mod n) where
  show m@(Mod x) = show x ++ " mod " ++ show (natVal m)

instance KnownNat n => Num (Mod n) where
  Mod a + Mod b = fromInteger (a + b)
  Mod a * Mod b = fromInteger (a * b)
  negate (Mod a) = fromInteger (-a)
  fromInteger a = Mod (a `mod` natVal (Proxy :: Proxy n))

instance KnownNat n => Fractional (Mod n) where
  recip a = a ^ (natVal (Proxy @n) - 2)
  fromRational r = fromInteger (numerator r) / fromInteger (denominator r)

newtype Quantity (unit :: Symbol) = Quantity Double

instance KnownSymbol unit => Show (Quantity unit) where
  show q@(Quantity x) = show x ++ " " ++ symbolVal q

newtype Matrix a = Matrix [[a]] deriving Show

instance Num a => Num (Matrix a) where
  Matrix a + Matrix b = Matrix (zipWith (zipWith (+)) a b)
  Matrix a * Matrix b = Matrix [[sum (zipWith (*) row column) | column <- transpose b] | row <- a]

fibonacci n = case Matrix [[1, 1], [1, 0]] ^ n of Matrix [[_, f], _] -> f

classify 0 = "zero"
classify (-1) = "minus one"
classify 0.5 = "a half"
classify _ = "other"

main :: IO ()
main = do
  print (derive (\x -> x ^ 3 - 2 * x) 4, derive (derive (\x -> x ^ 4)) 2, derive (\x -> exp (sin x) / x) 1.5)
  print (newton (\x -> x * x - 2) 1 !! 4, newton (\x -> x ^ 3 - 0.125) 1 !! 9 :: Float)
  print (take 8 (terms (sine / cosine)), take 5 (terms (sine ^ 2 + cosine ^ 2)))
  print (map numerator (take 10 (terms (1 / (1 - variable - variable ^ 2)))))
  print (fibonacci 100, fibonacci (10 ^ 18) :: Mod 1000000007, 0.75 * 4 :: Mod 11, Quantity 9.8 :: Quantity "m/s")
  print (map classify [0, -1, 1 / 2, 2], map classify [Dual 0.5 0, Dual 0.5 1], classify (6 :: Mod 11))
