-- | Testing properties on random data, with shrinking.
module Test.QuickCheck (module Exported) where

import Test.QuickCheck.Arbitrary as Exported
import Test.QuickCheck.Function as Exported hiding (apply)
import Test.QuickCheck.Gen as Exported hiding (MkGen, chooseInt64, chooseUpTo, chooseWord64, unGen)
import Test.QuickCheck.Modifiers as Exported
import Test.QuickCheck.Property as Exported hiding
  (MkProperty, Result (..), failed, liftBool, mapResult, mapTotalResult, morallyDubiousIOProperty, rejected, succeeded, unProperty)
import Test.QuickCheck.Test as Exported
