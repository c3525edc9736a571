-- | What the definition of every monad transformer needs.
module Heddle.Transformer (module Exports, showsWrapped) where

import Control.Applicative as Exports (Alternative (..), Applicative (..))
import Control.Monad as Exports (MonadPlus (..), ap, liftM)
import Control.Monad.Fix as Exports (MonadFix (..))
import Control.Monad.IO.Class as Exports
import Control.Monad.Signatures as Exports
import Control.Monad.Trans.Class as Exports
import Data.Functor.Identity as Exports

-- | Shows a newtype as its constructor applied to its content, with no record syntax.
showsWrapped :: Show a => String -> Int -> a -> ShowS
showsWrapped name precedence content = showParen (precedence > 10) (showString name . showChar ' ' . showsPrec 11 content)
