-- | Ways to use one seed many times. The values that they give are not independent.
module Test.QuickCheck.Gen.Unsafe (promote, delay, capture, Capture (..)) where

import Test.QuickCheck.Gen

newtype Capture = Capture (forall a. Gen a -> a)

capture :: Gen Capture
capture = MkGen $ \seed size -> Capture (\gen -> unGen gen seed size)

delay :: Gen (Gen a -> a)
delay = MkGen $ \seed size gen -> unGen gen seed size

promote :: Functor f => f (Gen a) -> Gen (f a)
promote gens = (<$> gens) <$> delay
