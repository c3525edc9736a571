-- | The strict reader-writer-state monads, with their classes.
module Control.Monad.RWS.Strict (module Exports) where

import Control.Monad.RWS.Class as Exports
import Control.Monad.Trans.RWS.Strict as Exports
  (RWS, RWST (..), evalRWS, evalRWST, execRWS, execRWST, mapRWS, mapRWST, runRWS, rws, withRWS, withRWST)
import Data.Monoid as Exports
import Heddle.Transformer.Reexports as Exports
