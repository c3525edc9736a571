{-# LANGUAGE RecordWildCards #-}
{-# OPTIONS_GHC -Wall #-}

module Main (main) where

import Data.Char (ord, toUpper) -- warns: unused-imports
import Data.List ()
import Data.Maybe -- warns: unused-imports

data Pair = Pair {left :: Int, right :: Int} deriving (Show)

constant :: Int -> Int -> Int -> Int
constant x y _z = x -- warns: unused-matches

loop :: Int -> Int
loop n = loop (n + 1) -- warns: unused-top-binds

leftOf :: Pair -> Int
leftOf Pair {..} = left

twice f = f . f -- warns: missing-signatures

main :: IO ()
main = do
  let spare = 'x' -- warns: unused-local-binds
      id = ord 'a' -- warns: name-shadowing
  n <- return (constant id 2 3)
  mapM_ (\n -> print (twice succ n)) [n, leftOf (Pair 1 2), right (Pair 1 2)] -- warns: name-shadowing
