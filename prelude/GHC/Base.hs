{-# LANGUAGE MagicHash, NoImplicitPrelude, Unsafe #-}

-- | The basic types and classes, under the name that GHC gives their module.
module GHC.Base
  ( Bool (..), Char, Int, Word, Float, Double, Ordering (..), Maybe (..), String, IO, NonEmpty (..)
  , Eq (..), Ord (..), Semigroup (..), Monoid (..), Functor (..), Applicative (..), Monad (..), Alternative (..), MonadPlus (..)
  , id, const, (.), flip, ($), ($!), seq, until, asTypeOf, otherwise, (&&), (||), not, error, errorWithoutStackTrace, undefined
  , map, (++), foldr, build, augment, eqString, ord, unsafeChr, lazy, coerce, assert
  , (=<<), (<**>), join, when, ap, liftA, liftA3, liftM, liftM2, minInt, maxInt, quotInt, remInt, divInt, modInt
  , {-# YIELDING #-} module GHC.Prim, module GHC.Magic, module GHC.Types, unIO, bindIO, returnIO, thenIO, failIO, getTag
  ) where

import Control.Exception (assert)
import GHC.Magic
import GHC.Prim
import GHC.Types
import Heddle.Base hiding (ST (..), STM (..))
import Heddle.Enum
import Heddle.Monad
import Heddle.Monoid
import Heddle.Unboxed.Action (unIO)

minInt, maxInt :: Int
minInt = minBound
maxInt = maxBound

quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt = intQuot
remInt = intRem
divInt = intDiv
modInt = intMod

thenIO :: IO a -> IO b -> IO b
thenIO = (>>)

failIO :: String -> IO a
failIO = fail

getTag :: a -> Int#
getTag = dataToTag#
