-- | The core of "System.Mem.Weak".
module GHC.Weak (Weak, mkWeak, deRefWeak, finalize) where

import Heddle.Weak
