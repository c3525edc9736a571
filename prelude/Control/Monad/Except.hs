-- | The exception monads, with the class that reaches them through any stack.
module Control.Monad.Except (module Exports) where

import Control.Monad.Error.Class as Exports (MonadError (..), liftEither)
import Control.Monad.Trans.Except as Exports
  (Except, ExceptT (..), mapExcept, mapExceptT, runExcept, runExceptT, withExcept, withExceptT)
import Heddle.Transformer.Reexports as Exports
