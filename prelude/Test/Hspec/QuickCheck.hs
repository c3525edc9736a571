-- | Properties as examples.
module Test.Hspec.QuickCheck
  (prop, modifyArgs, modifyMaxSuccess, modifyMaxDiscardRatio, modifyMaxSize, modifyMaxShrinks, {-# YIELDING #-} xprop, fprop) where

import GHC.Stack (HasCallStack)
import Heddle.Hspec.Example
import Heddle.Hspec.Spec
import Test.QuickCheck (Args (..), Testable (..))

prop, xprop, fprop :: (HasCallStack, Testable prop) => String -> prop -> Spec
prop name = it name . property
xprop name = xit name . property
fprop name = fit name . property

modifyArgs :: (Args -> Args) -> SpecWith a -> SpecWith a
modifyArgs f = modifyParams (Params . f . paramsQuickCheckArgs)

modifyMaxSuccess, modifyMaxDiscardRatio, modifyMaxSize, modifyMaxShrinks :: (Int -> Int) -> SpecWith a -> SpecWith a
modifyMaxSuccess f = modifyArgs (\args -> args {maxSuccess = f (maxSuccess args)})
modifyMaxDiscardRatio f = modifyArgs (\args -> args {maxDiscardRatio = f (maxDiscardRatio args)})
modifyMaxSize f = modifyArgs (\args -> args {maxSize = f (maxSize args)})
modifyMaxShrinks f = modifyArgs (\args -> args {maxShrinks = f (maxShrinks args)})
