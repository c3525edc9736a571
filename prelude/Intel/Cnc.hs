-- | Concurrent Collections, with the scheduler that is fastest when steps have work to do.
module Intel.Cnc (module Intel.Cnc10) where

import Intel.Cnc10
