-- | Concurrent Collections, with the scheduler that measures best.
module Intel.Cnc (module Intel.Cnc10) where

import Intel.Cnc10
