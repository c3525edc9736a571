{-# LANGUAGE ScopedTypeVariables, FlexibleInstances, ParallelListComp, TypeOperators, DeriveFunctor #-}
-- A small property tester, where types choose the generators, and a probability monad.
import Control.Monad
import Data.Bits
import Data.List
import qualified Data.Map as Map
import Data.Maybe
import Data.Word

newtype Gen a = Gen { generate :: Int -> Word64 -> a } deriving Functor

mix :: Word64 -> Word64
mix = stir 31 . (* 0x94d049bb133111eb) . stir 27 . (* 0xbf58476d1ce4e5b9) . stir 30 . (+ 0x9e3779b97f4a7c15)
  where stir n z = z `xor` (z `shiftR` n)

instance Applicative Gen where { pure x = Gen (\_ _ -> x); (<*>) = ap }
instance Monad Gen where
  Gen g >>= f = Gen $ \size seed -> generate (f (g size (mix seed))) size (mix (complement seed))

between (lo, hi) = Gen $ \_ seed -> lo + fromIntegral (mix seed `mod` fromIntegral (hi - lo + 1))
sized f = Gen (\size -> generate (f size) size)
oneOf gens = between (0, length gens - 1) >>= (gens !!)

class Arbitrary a where
  arbitrary :: Gen a
  shrink :: a -> [a]
  shrink _ = []

class Perturb a where perturb :: a -> Word64 -> Word64

instance Arbitrary Bool where arbitrary = oneOf (map pure [False ..])
instance Arbitrary Int where
  arbitrary = sized (\n -> between (-n, n))
  shrink n = nub [m | m <- [0, n `quot` 2, n - signum n], abs m < abs n]

instance Arbitrary a => Arbitrary [a] where
  arbitrary = sized (\n -> between (0, n)) >>= (`replicateM` arbitrary)
  shrink xs = [a ++ b | (a, _ : b) <- places] ++ [a ++ y : b | (a, x : b) <- places, y <- shrink x]
    where places = [(a, b) | a <- inits xs | b <- tails xs]

instance (Arbitrary a, Arbitrary b) => Arbitrary (a, b) where
  arbitrary = liftM2 (,) arbitrary arbitrary
  shrink (a, b) = map (flip (,) b) (shrink a) ++ map ((,) a) (shrink b)

instance Perturb Int where perturb n = mix . (+ fromIntegral n)

newtype a --> b = Function (a -> b)
instance Show (a --> b) where show _ = "<function>"
instance (Perturb a, Arbitrary b) => Arbitrary (a --> b) where
  arbitrary = Gen $ \size seed -> Function (\a -> generate arbitrary size (perturb a seed))

data Rose a = Rose a [Rose a] deriving Functor
data Verdict = Verdict { holds :: Bool, inputs :: [String] }

class Testable p where property :: p -> Gen (Rose Verdict)
instance Testable Bool where property b = pure (Rose (Verdict b []) [])
instance Testable p => Testable (Maybe p) where property = maybe (property True) property

instance (Arbitrary a, Show a, Testable p) => Testable (a -> p) where
  property f = arbitrary >>= \x -> Gen $ \size seed ->
    let grow y = case noted y <$> generate (property (f y)) size seed of
          Rose verdict smaller -> Rose verdict (map grow (shrink y) ++ smaller)
        noted y verdict = verdict { inputs = show y : inputs verdict }
    in grow x

infixr 0 ==>
condition ==> p = p <$ guard condition :: Maybe Bool

check name p = putStrLn . ((name ++ ": ") ++) $ maybe "passed" (unwords . smallest) (find fails trials)
  where
    trials = [generate (property p) (n `div` 4) (fromIntegral n) | n <- [0 .. 59]]
    fails (Rose verdict _) = not (holds verdict)
    smallest (Rose verdict smaller) = maybe (inputs verdict) smallest (find fails smaller)

newtype Chance p a = Chance { outcomes :: [(a, p)] } deriving Functor

instance Num p => Applicative (Chance p) where { pure a = Chance [(a, 1)]; (<*>) = ap }
instance Num p => Monad (Chance p) where Chance xs >>= f = Chance [(b, p * q) | (a, p) <- xs, (b, q) <- outcomes (f a)]
instance Num p => MonadFail (Chance p) where fail _ = Chance []

uniform xs = Chance [(x, 1 / genericLength xs) | x <- xs]
summary (Chance xs) = Map.toList (Map.map (/ sum (map snd xs)) (Map.fromListWith (+) xs))

main :: IO ()
main = do
  check "reverse twice" $ \(xs :: [Int]) -> reverse (reverse xs) == xs
  check "reverse distributes" $ \xs ys -> reverse (xs ++ ys) == reverse xs ++ (reverse ys :: [Int])
  check "division" $ \(a :: Int, b) -> b /= 0 ==> a `div` b == a `quot` b
  check "filter and map" $ \(Function p) (Function (f :: Int -> Int)) xs -> filter p (map f xs) == map f (filter (p . f) xs)
  check "nested" $ \xss -> length (concat (xss :: [[Bool]])) < 4
  print (summary (sum <$> replicateM 2 (uniform [1 .. 4])) :: [(Int, Rational)])
  print . summary $ do
    (prize, pick) <- (,) <$> uniform "abc" <*> uniform "abc"
    opened <- uniform ("abc" \\ [prize, pick])
    [switched] <- pure ("abc" \\ [pick, opened])
    True <- pure (opened /= 'a')
    pure (switched == prize)
