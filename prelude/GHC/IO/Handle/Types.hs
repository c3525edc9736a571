-- | Handles and their settings.
module GHC.IO.Handle.Types (Handle, BufferMode (..), Newline (..), NewlineMode (..), nativeNewline) where

import System.IO
