{-# LANGUAGE DataKinds, MagicHash, PatternSynonyms, UnboxedTuples, ViewPatterns #-}

-- | GHC's unlifted types. A type of the library whose name ends in a hash is one: the compiler computes each of its
-- values before naming or passing it. Otherwise it is held just as its boxed twin is.
module Heddle.Unboxed where

import Heddle.BuiltIn (Type)

newtype Int# = Int# Int
newtype Word# = Word# Word
newtype Float# = Float# Float
newtype Double# = Double# Double
newtype Char# = Char# Char

-- | Only a literal makes one.
newtype Addr# = Addr# String

pattern I# :: Int# -> Int
pattern I# n <- (Int# -> n) where I# (Int# n) = n

pattern W# :: Word# -> Word
pattern W# n <- (Word# -> n) where W# (Word# n) = n

pattern F# :: Float# -> Float
pattern F# x <- (Float# -> x) where F# (Float# x) = x

pattern D# :: Double# -> Double
pattern D# x <- (Double# -> x) where D# (Double# x) = x

pattern C# :: Char# -> Char
pattern C# c <- (Char# -> c) where C# (Char# c) = c

-- | Each primitive that acts takes the state and gives it back, which keeps them in order. The state also tells what
-- made it, since a memory model treats the variables of 'IO' and of @ST@ differently.
data State# s = InIO | InST | InPureCode

data Proxy# a = Proxy#

-- | All types have one kind here, whatever their representation.
type TYPE (representation :: RuntimeRep) = Type

data RuntimeRep
  = LiftedRep | UnliftedRep | IntRep | WordRep | Int64Rep | Word64Rep | AddrRep | FloatRep | DoubleRep
  | TupleRep [RuntimeRep] | SumRep [RuntimeRep]

-- | The compiler makes the instances, for @tagToEnum#@.
class Enumeration a where
  constructors :: [a]
