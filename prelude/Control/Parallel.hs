-- | Hints for evaluating pure code in parallel.
module Control.Parallel (par, pseq) where

import GHC.Conc (par, pseq)
