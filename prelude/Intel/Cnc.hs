-- | Concurrent Collections, with the scheduler that is fastest when steps have work to do.
module Intel.Cnc (module Api, runGraph, runGraphIO, {-# YIELDING #-} module Helpers, cncVariant) where

import Heddle.Cnc.Api as Api hiding (environmentOf, stepUnsafeIO)
import Heddle.Cnc.Helpers as Helpers
import Intel.Cnc10 (cncVariant, runGraph, runGraphIO)
