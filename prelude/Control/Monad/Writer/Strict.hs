-- | The strict writer monads, with the class that reaches them through any stack.
module Control.Monad.Writer.Strict (module Exports) where

import Control.Monad.Trans.Writer.Strict as Exports
  (Writer, WriterT (..), execWriter, execWriterT, mapWriter, mapWriterT, runWriter)
import Control.Monad.Writer.Class as Exports
import Data.Monoid as Exports
import Heddle.Transformer.Reexports as Exports
