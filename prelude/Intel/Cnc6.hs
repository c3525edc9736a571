-- | For programs that name the original package's scheduler 6, which has a global pool as "Intel.Cnc7" does.
module Intel.Cnc6 (module Intel.Cnc7) where

import Intel.Cnc7
