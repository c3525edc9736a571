-- | The class alone, so that programs can derive it.
module Data.Data (Data, module Data.Typeable) where

import Data.Typeable

class Data (a :: *)
