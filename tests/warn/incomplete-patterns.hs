{-# LANGUAGE GADTs, LambdaCase #-}
{-# OPTIONS_GHC -Wincomplete-patterns -Wincomplete-uni-patterns #-}

data Tree = Leaf | Node Tree Tree

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool

depth Leaf = 0 -- warns: incomplete-patterns
depth (Node Leaf _) = 1

both [] [] = True -- warns: incomplete-patterns
both (_ : _) (_ : _) = False

sign n -- warns: incomplete-patterns
  | n < 0 = -1
  | n > 0 = 1

total n
  | n < 0 = -1
  | otherwise = 1

digit n = case n of -- warns: incomplete-patterns
  0 -> "zero"
  1 -> "one"

number :: Term Int -> Int
number (Number n) = n

pairs (True, _) = 1
pairs (_, True) = 2
pairs (False, False) = 3

viaGuard m
  | Just x <- m = x
  | Nothing <- m = 0

first = \(x : _) -> x -- warns: incomplete-uni-patterns

main = do
  Just n <- return (Just 1)
  print (n + length [x | Just x <- []])
