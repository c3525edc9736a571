-- | The class of exceptions, and those of pure code.
module GHC.Exception
  ( Exception (..), SomeException (SomeException), ErrorCall (.., ErrorCall), ArithException (..), throw
  ) where

import Heddle.Exception
