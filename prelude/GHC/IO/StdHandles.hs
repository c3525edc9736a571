-- | The standard handles, and opening files.
module GHC.IO.StdHandles (stdin, stdout, stderr, openFile, openBinaryFile, withFile, withBinaryFile) where

import System.IO
