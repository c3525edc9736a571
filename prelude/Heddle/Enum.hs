{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Enumerable and bounded types, and the loops behind @[a, b .. c]@.
module Heddle.Enum where

import Heddle.Base
import Heddle.Num

foreign import link "Heddle.Show.showInt" showInt :: Int -> String

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (fromEnum x + 1)
  pred x = toEnum (fromEnum x - 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x limit = map toEnum (enumFromTo (fromEnum x) (fromEnum limit))
  enumFromThenTo x y limit = map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum limit))

boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom x = enumFromTo x maxBound

boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen x y = enumFromThenTo x y (if fromEnum y >= fromEnum x then maxBound else minBound)

-- | How a derived instance fails: 'succ' or 'pred' with this message, or 'toEnum' given a type's name and last tag.
enumerationFailure :: String -> a
enumerationFailure = error

toEnumFailure :: String -> Int -> Int -> a
toEnumFailure typeName lastTag tag =
  error ("toEnum{" ++ typeName ++ "}: tag (" ++ showInt tag ++ ") is outside of enumeration's range (0," ++ showInt lastTag ++ ")")

badArgument :: String -> a
badArgument method = error ("Prelude.Enum." ++ method ++ ": bad argument")

instance Bounded Int where
  minBound = negate 9223372036854775807 - 1
  maxBound = 9223372036854775807

-- | The bounds are too large for a word of their own, so these look for a sum that has wrapped round, which is quicker.
instance Enum Int where
  succ n
    | next < n = error "Prelude.Enum.succ{Int}: tried to take `succ' of maxBound"
    | otherwise = next
    where !next = n + 1
  pred n
    | next > n = error "Prelude.Enum.pred{Int}: tried to take `pred' of minBound"
    | otherwise = next
    where !next = n - 1
  toEnum n = n
  fromEnum n = n
  enumFrom = intsFrom
  enumFromTo = intsFromTo
  enumFromThen = intsFromThen
  enumFromThenTo = intsFromThenTo

intsFrom :: Int -> [Int]
intsFrom !n = n : let !next = n + 1 in if next < n then [] else intsFrom next

intsFromThen :: Int -> Int -> [Int]
intsFromThen first second = go first
  where
    !step = second - first
    !isRising = second >= first
    go !n = n : let !next = n + step in if hasWrapped isRising n next then [] else go next

hasWrapped :: Bool -> Int -> Int -> Bool
hasWrapped isRising n next = if isRising then next < n else next > n

intsFromTo :: Int -> Int -> [Int]
intsFromTo first limit = if first > limit then [] else go first
  where
    go !n = n : if n == limit then [] else go (n + 1)

-- | Each element is compared with the last that may have a successor, so no sum overflows.
intsFromThenTo :: Int -> Int -> Int -> [Int]
intsFromThenTo first second limit
  | second >= first = if second > limit then (if first > limit then [] else [first]) else first : up second
  | otherwise = if second < limit then (if first < limit then [] else [first]) else first : down second
  where
    !step = second - first
    !lastWithSuccessor = limit - step
    up !n = n : if n > lastWithSuccessor then [] else up (n + step)
    down !n = n : if n < lastWithSuccessor then [] else down (n + step)

instance Enum Integer where
  succ n = n + 1
  pred n = n - 1
  toEnum = intToInteger
  fromEnum = integerToInt
  enumFrom = integersFrom
  enumFromThen m n = integersFromBy m (n - m)
  enumFromTo = integersFromTo
  enumFromThenTo = integersFromThenTo

integersFrom :: Integer -> [Integer]
integersFrom first = integersFromBy first 1

integersFromBy :: Integer -> Integer -> [Integer]
integersFromBy !n step = n : integersFromBy (n + step) step

integersFromTo :: Integer -> Integer -> [Integer]
integersFromTo n limit = if n > limit then [] else n : integersFromTo (n + 1) limit

integersFromThenTo :: Integer -> Integer -> Integer -> [Integer]
integersFromThenTo first second limit = if step >= 0 then up first else down first
  where
    !step = second - first
    up n = if n > limit then [] else n : up (n + step)
    down n = if n < limit then [] else n : down (n + step)

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

chr :: Int -> Char
chr code
  | code >= 0 && code <= 0x10FFFF = unsafeChr code
  | otherwise = badCodePoint code

badCodePoint :: Int -> Char
badCodePoint code = error ("Prelude.chr: bad argument: " ++ shown)
  where
    shown = if code < 0 then "(" ++ showInt code ++ ")" else showInt code
{-# NOINLINE badCodePoint #-}

instance Enum Char where
  succ c = if c == maxBound then badArgument "Char.succ" else unsafeChr (ord c + 1)
  pred c = if c == minBound then badArgument "Char.pred" else unsafeChr (ord c - 1)
  toEnum = chr
  fromEnum = ord
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen
  enumFromTo = charsFromTo

charsFromTo :: Char -> Char -> [Char]
charsFromTo c limit = if c > limit then [] else c : charsFromTo (unsafeChr (ord c + 1)) limit

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum n = if n == 0 then () else badArgument "().toEnum"
  fromEnum () = 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ b = if b then badArgument "Bool.succ" else True
  pred b = if b then False else badArgument "Bool.pred"
  toEnum 0 = False
  toEnum 1 = True
  toEnum _ = badArgument "Bool.toEnum"
  fromEnum b = if b then 1 else 0
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ order = if order == GT then badArgument "Ordering.succ" else toEnum (fromEnum order + 1)
  pred order = if order == LT then badArgument "Ordering.pred" else toEnum (fromEnum order - 1)
  toEnum 0 = LT
  toEnum 1 = EQ
  toEnum 2 = GT
  toEnum _ = badArgument "Ordering.toEnum"
  fromEnum = dataToTag
  enumFrom = boundedEnumFrom
  enumFromThen = boundedEnumFromThen

-- * Twins for fusion: see 'mapFused'

intsFromFused :: Int -> [Int]
intsFromFused first = build $ \cons nil ->
  let go !n = cons n (let !next = n + 1 in if next < n then nil else go next)
  in go first

intsFromThenFused :: Int -> Int -> [Int]
intsFromThenFused first second = build $ \cons nil ->
  let !step = second - first
      !isRising = second >= first
      go !n = cons n (let !next = n + step in if hasWrapped isRising n next then nil else go next)
  in go first

intsFromToFused :: Int -> Int -> [Int]
intsFromToFused first limit = build $ \cons nil ->
  let go n = cons n (if n == limit then nil else go (n + 1))
  in if first > limit then nil else go first

intsFromThenToFused :: Int -> Int -> Int -> [Int]
intsFromThenToFused first second limit = build $ \cons nil ->
  let !step = second - first
      !final = lastInRange first second limit
      go n = cons n (if n == final then nil else go (n + step))
  in if (if second >= first then first > limit else first < limit) then nil else go first

-- | The last element of a range that has one, or a number that the range never reaches if it is endless.
lastInRange :: Int -> Int -> Int -> Int
lastInRange first second limit
  | second > first = limit - unsignedRemainder (limit - first) (second - first)
  | second < first = limit + unsignedRemainder (first - limit) (first - second)
  | otherwise = first + 1

foreign import prim "wordRem" unsignedRemainder :: Int -> Int -> Int

integersFromByFused, integersFromToFused :: Integer -> Integer -> [Integer]
integersFromByFused first step = build (\cons _ -> let go !n = cons n (go (n + step)) in go first)
integersFromToFused first limit = build (\cons nil -> let go n = if n > limit then nil else cons n (go (n + 1)) in go first)
