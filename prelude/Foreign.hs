-- | Bits, sized numbers and blocks of bytes. No foreign function can be called.
module Foreign (module Exports) where

import Data.Bits as Exports
import Data.Int as Exports
import Data.Word as Exports
import Foreign.Marshal as Exports
import Foreign.Ptr as Exports
import Foreign.Storable as Exports
