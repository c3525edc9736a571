-- | C's numbers and strings.
module Foreign.C (module Exports) where

import Foreign.C.String as Exports
import Foreign.C.Types as Exports
