-- | Allocating and filling blocks.
module Foreign.Marshal (module Exports) where

import Foreign.Marshal.Alloc as Exports
import Foreign.Marshal.Array as Exports
import Foreign.Marshal.Utils as Exports
