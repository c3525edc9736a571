-- | The parts of an 'IOError'.
module GHC.IO.Exception (IOException (..), IOError, IOErrorType (..), ExitCode (..), ioError, userError) where

import Heddle.Exception (ExitCode (..))
import Heddle.IO.Error
