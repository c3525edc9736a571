-- | Concurrent Collections, with the fastest of the schedulers whose races @heddle check@ explores.
module Intel.Cnc (module Intel.Cnc10) where

import Intel.Cnc10
