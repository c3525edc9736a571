{-# LANGUAGE NoImplicitPrelude #-}

-- | The built-in types and the primitives over them. The table in @prim.rs@ says what each does.
module Heddle.Prim where

import Heddle.BuiltIn (Coercible)

infixr 0 `seq`

data Int
data Integer
data Double
data Float
data Char
data IO (a :: *)

data Bool = False | True
data Ordering = LT | EQ | GT
data Maybe a = Nothing | Just a

type String = [Char]

newtype ST (s :: *) a = ST (IO a)
newtype STM a = STM (IO a)

foreign import prim "seq" seq :: a -> b -> b
foreign import prim "coerce" unsafeCoerce :: a -> b
foreign import prim "dataToTag" dataToTag :: a -> Int

coerce :: Coercible a b => a -> b
coerce x = unsafeCoerce x

-- * Actions

foreign import prim "returnIO" returnIO :: a -> IO a
foreign import prim "bindIO" bindIO :: IO a -> (a -> IO b) -> IO b

-- * Int

foreign import prim "intAdd" intAdd :: Int -> Int -> Int
foreign import prim "intSubtract" intSubtract :: Int -> Int -> Int
foreign import prim "intMultiply" intMultiply :: Int -> Int -> Int
foreign import prim "intQuot" intQuot :: Int -> Int -> Int
foreign import prim "intRem" intRem :: Int -> Int -> Int
foreign import prim "intDiv" intDiv :: Int -> Int -> Int
foreign import prim "intMod" intMod :: Int -> Int -> Int
foreign import prim "equal" intEqual :: Int -> Int -> Bool
foreign import prim "notEqual" intNotEqual :: Int -> Int -> Bool
foreign import prim "less" intLess :: Int -> Int -> Bool
foreign import prim "lessOrEqual" intLessOrEqual :: Int -> Int -> Bool
foreign import prim "intAnd" intAnd :: Int -> Int -> Int
foreign import prim "intOr" intOr :: Int -> Int -> Int
foreign import prim "intXor" intXor :: Int -> Int -> Int
foreign import prim "intShiftLeft" intShiftLeft :: Int -> Int -> Int
foreign import prim "intShiftRight" intShiftRight :: Int -> Int -> Int
foreign import prim "intShiftRightLogical" intShiftRightLogical :: Int -> Int -> Int

-- * Integer

foreign import prim "coerce" intToInteger :: Int -> Integer
foreign import prim "integerToInt" integerToInt :: Integer -> Int
foreign import prim "integerAdd" integerAdd :: Integer -> Integer -> Integer
foreign import prim "integerSubtract" integerSubtract :: Integer -> Integer -> Integer
foreign import prim "integerMultiply" integerMultiply :: Integer -> Integer -> Integer
foreign import prim "integerQuot" integerQuot :: Integer -> Integer -> Integer
foreign import prim "integerRem" integerRem :: Integer -> Integer -> Integer
foreign import prim "integerDiv" integerDiv :: Integer -> Integer -> Integer
foreign import prim "integerMod" integerMod :: Integer -> Integer -> Integer
foreign import prim "integerQuotRem" integerQuotRem :: Integer -> Integer -> (Integer, Integer)
foreign import prim "integerGcd" integerGcd :: Integer -> Integer -> Integer
foreign import prim "equal" integerEqual :: Integer -> Integer -> Bool
foreign import prim "notEqual" integerNotEqual :: Integer -> Integer -> Bool
foreign import prim "less" integerLess :: Integer -> Integer -> Bool
foreign import prim "lessOrEqual" integerLessOrEqual :: Integer -> Integer -> Bool
foreign import prim "integerShiftLeft" integerShiftLeft :: Integer -> Int -> Integer
foreign import prim "integerShiftRight" integerShiftRight :: Integer -> Int -> Integer
foreign import prim "integerBitLength" integerBitLength :: Integer -> Int
foreign import prim "showInteger" showsInteger :: Integer -> String -> String

-- * Lists

-- | The two lists joined, if the first is short, not empty, and has an evaluated spine. Otherwise @[]@.
foreign import prim "appendEvaluated" appendEvaluated :: [a] -> [a] -> [a]

-- * Char

foreign import prim "charToInt" ord :: Char -> Int
foreign import prim "intToChar" unsafeChr :: Int -> Char
foreign import prim "equal" charEqual :: Char -> Char -> Bool
foreign import prim "notEqual" charNotEqual :: Char -> Char -> Bool
foreign import prim "less" charLess :: Char -> Char -> Bool
foreign import prim "lessOrEqual" charLessOrEqual :: Char -> Char -> Bool
