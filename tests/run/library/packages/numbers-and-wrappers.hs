{-# LANGUAGE FlexibleContexts, FlexibleInstances #-}
-- Complex and fixed-point numbers, and the wrappers of Data.Semigroup and Data.Functor.
import Control.Arrow
import Data.Complex
import Data.Fixed
import Data.Functor.Classes
import Data.Functor.Compose
import Data.List.NonEmpty (NonEmpty (..))
import Data.Semigroup
import Probe

instance Sample (Complex Double) where
  samples = [(name, x :+ y) | (name, (x, y)) <- ("(0,0)", (0, 0)) : samples]

instance Sample Centi where
  samples = [(name, realToFrac (number :: Double)) | (name, number) <- samples]

main :: IO ()
main = do
  probe "abs" (abs :: Complex Double -> Complex Double)
  probe "signum" (signum :: Complex Double -> Complex Double)
  probe "negate" (negate :: Complex Double -> Complex Double)
  probe "recip" (recip :: Complex Double -> Complex Double)
  probe "exp" (exp :: Complex Double -> Complex Double)
  probe "log" (log :: Complex Double -> Complex Double)
  probe "sqrt" (sqrt :: Complex Double -> Complex Double)
  probe "sin" (sin :: Complex Double -> Complex Double)
  probe "cos" (cos :: Complex Double -> Complex Double)
  probe "tan" (tan :: Complex Double -> Complex Double)
  probe "sinh" (sinh :: Complex Double -> Complex Double)
  probe "cosh" (cosh :: Complex Double -> Complex Double)
  probe "tanh" (tanh :: Complex Double -> Complex Double)
  probe "asin" (asin :: Complex Double -> Complex Double)
  probe "acos" (acos :: Complex Double -> Complex Double)
  probe "atan" (atan :: Complex Double -> Complex Double)
  probe "asinh" (asinh :: Complex Double -> Complex Double)
  probe "acosh" (acosh :: Complex Double -> Complex Double)
  probe "atanh" (atanh :: Complex Double -> Complex Double)
  probe "conjugate" (conjugate :: Complex Double -> Complex Double)
  probe "+" ((+) :: Complex Double -> Complex Double -> Complex Double)
  probe "-" ((-) :: Complex Double -> Complex Double -> Complex Double)
  probe "*" ((*) :: Complex Double -> Complex Double -> Complex Double)
  probe "/" ((/) :: Complex Double -> Complex Double -> Complex Double)
  probe "**" ((**) :: Complex Double -> Complex Double -> Complex Double)
  probe "polar" (polar :: Complex Double -> (Double, Double))
  probe "fixed +" ((\a b -> if b == 0 then Nothing else Just (a + b)) :: Centi -> Centi -> Maybe Centi)
  probe "fixed *" ((\a b -> if b == 0 then Nothing else Just (a * b)) :: Centi -> Centi -> Maybe Centi)
  probe "fixed /" ((\a b -> if b == 0 then Nothing else Just (a / b)) :: Centi -> Centi -> Maybe Centi)
  probe "fixed `mod'`" ((\a b -> if b == 0 then Nothing else Just (a `mod'` b)) :: Centi -> Centi -> Maybe Centi)
  probe "showFixed" (showFixed :: Bool -> Centi -> String)
  probe "round" (round :: Centi -> Int)
  probe "divMod'" ((`divMod'` 0.3) :: Double -> (Int, Double))
  probe "read" (read . show :: Centi -> Deci)
  probe "sconcat" (\a rest -> sconcat (fmap (\n -> (Min n, Max n, First n, Last (n :: Int))) (a :| rest)))
  probe "Arg" (\a b -> (min (Arg (a :: Bool) 'l') (Arg b 'r'), Max (Arg a 'l') <> Max (Arg b 'r')))
  probe "stimesMonoid" (stimesMonoid :: Int -> String -> String)
  probe "mtimesDefault" (mtimesDefault . abs :: Int -> String -> String)
  probe "Compose" (\items -> (+ 1) <$> Compose (items :: [Maybe Int]))
  probe "liftCompare" (liftCompare compare :: [Int] -> [Int] -> Ordering)
  probe "Kleisli" (\f g -> runKleisli (Kleisli (f :: Int -> [Int]) &&& Kleisli (g :: Int -> [Bool]) >>> first (arr negate)))
