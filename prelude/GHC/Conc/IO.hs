-- | Waiting for time to pass.
module GHC.Conc.IO (threadDelay, registerDelay) where

import GHC.Conc
