-- | What mtl 2.2 brings into scope along with each of its monads.
module Heddle.Transformer.Reexports (module Exports) where

import Control.Monad as Exports
import Control.Monad.Fix as Exports
import Control.Monad.Trans as Exports
