-- | The reader monads, with the class that reaches them through any stack.
module Control.Monad.Reader (module Exports) where

import Control.Monad.Reader.Class as Exports
import Control.Monad.Trans.Reader as Exports
  (Reader, ReaderT (..), mapReader, mapReaderT, runReader, withReader, withReaderT)
import Heddle.Transformer.Reexports as Exports
