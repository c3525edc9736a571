-- | Intel.Cnc8, with a thread in place of each spark.
module Intel.Cnc8WithThieves (module Intel.Cnc8, runGraphIO) where

import Control.Concurrent (forkIO)
import Heddle.Cnc.Cilk (schedule)
import Heddle.Cnc.Shared (runWith)
import Intel.Cnc8 hiding (runGraphIO)

runGraphIO :: GraphCode a -> IO a
runGraphIO = runWith (schedule (\work -> return () <$ forkIO work))
