{-# LANGUAGE FlexibleInstances, MonoLocalBinds, ScopedTypeVariables, UndecidableInstances #-}
-- | Calls a function with awkward arguments, and prints one line that sums up its answers.
--
-- Run a program with the argument @all@ to see every call, and compare that with GHC.
module Probe (Sample (..), Probe, probe, probeAnyError, isDefined) where

import Control.Exception
import Control.Monad (forM, forM_)
import Data.Char (ord)
import Data.Int (Int64)
import Data.List (foldl', intercalate)
import Data.Word (Word8)
import System.Environment (getArgs)

class Sample a where
  -- | Each value with the text that names it.
  samples :: [(String, a)]

plain :: Show a => [a] -> [(String, a)]
plain values = [(showsPrec 11 value "", value) | value <- values]

instance Sample Int where samples = plain [0, 1, 2, 3, 5, -1, -4, 8, 40]
instance Sample Int64 where samples = plain [0, 1, 2, 3, 5, -1, 40]
instance Sample Integer where samples = plain [0, 1, -7, 1000, 2 ^ (64 :: Int), -(3 ^ (90 :: Int))]
instance Sample Double where samples = plain [0, 1, -1, 0.5, -2.75, 1e-3, 12345.678]
instance Sample Word8 where samples = plain [97, 98, 32, 0, 255]
instance Sample Char where samples = plain "ab \n,Z7\233"
instance Sample Bool where samples = plain [False, True]
instance Sample Ordering where samples = plain [LT, EQ, GT]
instance Sample () where samples = plain [()]

instance Sample a => Sample (Maybe a) where
  samples = ("Nothing", Nothing) : [("(Just " ++ name ++ ")", Just value) | (name, value) <- take 2 samples]

instance (Sample a, Sample b) => Sample (Either a b) where
  samples = take 2 (labelled "Left" Left) ++ take 2 (labelled "Right" Right)
    where
      labelled :: Sample c => String -> (c -> d) -> [(String, d)]
      labelled side wrap = [("(" ++ side ++ " " ++ name ++ ")", wrap value) | (name, value) <- samples]

instance (Sample a, Sample b) => Sample (a, b) where
  samples = [("(" ++ left ++ "," ++ right ++ ")", (a, b)) | seed <- [1 .. 12], let (left, a) = pick seed; (right, b) = pick (mix seed)]

instance (Sample a, Sample b, Sample c) => Sample (a, b, c) where
  samples = [(name, (a, b, c)) | (name, (a, (b, c))) <- samples]

instance Sample a => Sample [a] where
  samples = [listOf (map pick (take count (iterate mix seed))) | (seed, count) <- zip [1 ..] [0, 1, 2, 3, 4, 6, 9, 17]]
    where listOf items = ("[" ++ intercalate "," (map fst items) ++ "]", map snd items)

-- | Functions that depend on all of their argument, and one that ignores it.
instance (Show a, Sample b) => Sample (a -> b) where
  samples = ("constant", \_ -> snd (pick 1)) : [("hashed" ++ show salt, snd . pick . digest salt . show) | salt <- [1 .. 4]]

mix :: Int -> Int
mix seed = (seed * (seed + 48271) + 1234567891) `mod` 2147483647

pick :: Sample a => Int -> (String, a)
pick seed = choices !! (mix (mix seed) `div` 8 `mod` length choices)
  where choices = samples

digest :: Int -> String -> Int
digest = foldl' (\total char -> mix (total + ord char))

class Probe f where
  -- | The arguments that a seed chooses, and the result.
  call :: Int -> f -> (String, String)

instance {-# OVERLAPPING #-} (Sample a, Probe f) => Probe (a -> f) where
  call seed f = (' ' : name ++ others, result)
    where
      (name, argument) = pick seed
      (others, result) = call (mix (seed + 1)) (f argument)

instance {-# OVERLAPPABLE #-} Show a => Probe a where
  call _ result = ("", show result)

-- | The start of a text that may be endless, or what is quoted of the error that it holds.
observe :: (String -> String) -> String -> IO String
observe quote text = (start <$ evaluate (digest 0 start)) `catch` \(ErrorCall message) -> return ("error: " ++ quote message)
  where start = take 300 text

-- | Prints whether evaluating a value to its outermost constructor succeeds.
isDefined :: String -> a -> IO ()
isDefined name value = try (evaluate value) >>= putStrLn . (name ++) . either (\(ErrorCall _) -> " is undefined") (const " is defined")

-- | 'probeAnyError' is for functions whose errors heddle words more helpfully than GHC.
probe, probeAnyError :: Probe f => String -> f -> IO ()
probe = probeQuoting (takeWhile (/= '\n'))
probeAnyError = probeQuoting (const "")

probeQuoting :: Probe f => (String -> String) -> String -> f -> IO ()
probeQuoting quote name f = do
  calls <- forM [1 .. 24] $ \seed -> let (arguments, result) = call (digest seed name) f in (,) arguments <$> observe quote result
  options <- getArgs
  if options == ["all"]
    then forM_ calls $ \(arguments, result) -> putStrLn (name ++ arguments ++ " = " ++ result)
    else putStrLn (name ++ " " ++ show (foldl' digest 0 (map snd calls)) ++ " " ++ take 40 (snd (head calls)))
