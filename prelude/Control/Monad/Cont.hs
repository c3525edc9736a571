-- | The continuation monads, with the class that reaches them through any stack.
module Control.Monad.Cont (module Exports, {-# YIELDING #-} evalCont, evalContT, label, label_) where

import Control.Monad as Exports
import Control.Monad.Cont.Class as Exports
import Control.Monad.Trans as Exports
import Control.Monad.Trans.Cont as Exports (Cont, ContT (..), cont, mapCont, mapContT, runCont, withCont, withContT)
import Control.Monad.Trans.Cont (evalCont, evalContT)
