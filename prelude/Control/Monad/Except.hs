-- | The exception monads, with the class that reaches them through any stack.
module Control.Monad.Except
  ( module Exports
  , {-# YIELDING #-} tryError, withError, handleError, mapError, modifyError
  ) where

import Control.Monad.Error.Class as Exports (MonadError (..), liftEither)
import Control.Monad.Error.Class (handleError, mapError, modifyError, tryError, withError)
import Control.Monad.Trans.Except as Exports
  (Except, ExceptT (..), mapExcept, mapExceptT, runExcept, runExceptT, withExcept, withExceptT)
import Heddle.Transformer.Reexports as Exports
