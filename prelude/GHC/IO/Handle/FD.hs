-- | The same as "GHC.IO.StdHandles".
module GHC.IO.Handle.FD (module GHC.IO.StdHandles) where

import GHC.IO.StdHandles
