-- | The ways to open a file.
module GHC.IO.IOMode (IOMode (..)) where

import System.IO
