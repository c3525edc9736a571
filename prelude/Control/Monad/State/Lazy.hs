-- | The lazy state monads, with the class that reaches them through any stack.
module Control.Monad.State.Lazy (module Exports) where

import Control.Monad.State.Class as Exports
import Control.Monad.Trans.State.Lazy as Exports
  (State, StateT (..), evalState, evalStateT, execState, execStateT, mapState, mapStateT, runState, withState, withStateT)
import Heddle.Transformer.Reexports as Exports
