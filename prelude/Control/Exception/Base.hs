-- | "Control.Exception", and one exception that it leaves out.
module Control.Exception.Base (module Control.Exception, FixIOException (..)) where

import Control.Exception
import Heddle.Exception (FixIOException (..))
