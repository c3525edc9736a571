{-# LANGUAGE Haskell98 #-}
{-# OPTIONS -fglasgow-exts -cpp -DLIMIT=5 #-}
-- Habits of the nineties: n+k patterns, datatype contexts, tabs and blocks that do not move right.
module Main(main) where {- an old {- nested -} comment -}
#include "MachDeps.h"

infixr 5 `Cons`
data (Eq a) => Bag a = Empty | a `Cons` Bag a deriving (Show)

factorial	:: Integer -> Integer
factorial 0	= 1
factorial (n+1)	= (n+1) * factorial n

halve (n+2) = 1 + halve n
halve _     = 0

main = do
	print (factorial LIMIT, map halve [-3, 1, 7])
	print (1 `Cons` 2 `Cons` Empty, WORD_SIZE_IN_BITS)
	if halve 4 /= 2 then return () else do
	let (m+3) = 10
	print m
	case m of
	 k+8 -> print k
	 _   -> putStrLn "less than eight"
