-- | A cast that nothing checks.
module Unsafe.Coerce (unsafeCoerce) where

import Heddle.Prim (unsafeCoerce)
