-- | The lazy writer monads, with the class that reaches them through any stack.
module Control.Monad.Writer.Lazy (module Exports) where

import Control.Monad.Trans.Writer.Lazy as Exports
  (Writer, WriterT (..), execWriter, execWriterT, mapWriter, mapWriterT, runWriter)
import Control.Monad.Writer.Class as Exports
import Data.Monoid as Exports
import Heddle.Transformer.Reexports as Exports
