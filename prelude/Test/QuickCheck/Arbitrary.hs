-- | The classes of test data, and helpers for writing their instances.
module Test.QuickCheck.Arbitrary (module Exported) where

import Heddle.QuickCheck.Arbitrary as Exported
import Heddle.QuickCheck.Basic as Exported hiding (shrinkChar)
import Heddle.QuickCheck.CoArbitrary as Exported
import Heddle.QuickCheck.Generic as Exported
