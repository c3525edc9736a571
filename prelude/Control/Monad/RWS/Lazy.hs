-- | The lazy reader-writer-state monads, with their classes.
module Control.Monad.RWS.Lazy (module Exports) where

import Control.Monad.RWS.Class as Exports
import Control.Monad.Trans.RWS.Lazy as Exports
  (RWS, RWST (..), evalRWS, evalRWST, execRWS, execRWST, mapRWS, mapRWST, runRWS, rws, withRWS, withRWST)
import Data.Monoid as Exports
import Heddle.Transformer.Reexports as Exports
