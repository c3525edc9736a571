-- | The same as "Data.Text.IO".
module Data.Text.IO.Utf8 (module Data.Text.IO) where

import Data.Text.IO
