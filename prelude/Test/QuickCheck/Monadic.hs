-- | Properties of code that runs in a monad.
module Test.QuickCheck.Monadic
  ( PropertyM (..), run, assert, pre, wp, pick, forAllM, monitor, stop, monadic, monadic', monadicIO, monadicST, runSTGen
  , {-# YIELDING #-} assertWith
  ) where

import Control.Monad (ap, join, unless)
import Control.Monad.IO.Class
import Control.Monad.ST
import Control.Monad.Trans.Class
import Test.QuickCheck.Gen
import Test.QuickCheck.Gen.Unsafe
import Test.QuickCheck.Property

-- | It is given the rest of the property.
newtype PropertyM m a = MkPropertyM {unPropertyM :: (a -> Gen (m Property)) -> Gen (m Property)}

instance Functor (PropertyM m) where
  fmap f step = MkPropertyM $ \rest -> unPropertyM step (rest . f)

instance Applicative (PropertyM m) where
  pure value = MkPropertyM ($ value)
  (<*>) = ap

instance Monad (PropertyM m) where
  step >>= continue = MkPropertyM $ \rest -> unPropertyM step (\value -> unPropertyM (continue value) rest)

instance Monad m => MonadFail (PropertyM m) where
  fail message = stop failed {reason = message}

instance MonadTrans PropertyM where
  lift = run

instance MonadIO m => MonadIO (PropertyM m) where
  liftIO = run . liftIO

run :: Monad m => m a -> PropertyM m a
run action = MkPropertyM $ \rest -> join <$> promote (rest <$> action)

stop :: (Testable prop, Monad m) => prop -> PropertyM m a
stop verdict = MkPropertyM $ \_ -> pure (return (property verdict))

assert, pre :: Monad m => Bool -> PropertyM m ()
assert holds = unless holds (fail "Assertion failed")
pre holds = unless holds (stop Discard)

assertWith :: Monad m => Bool -> String -> PropertyM m ()
assertWith holds message = monitor (counterexample ((if holds then "Passed: " else "Failed: ") ++ message)) >> assert holds

monitor :: Monad m => (Property -> Property) -> PropertyM m ()
monitor f = MkPropertyM $ \rest -> fmap f <$> rest ()

pick :: (Monad m, Show a) => Gen a -> PropertyM m a
pick gen = MkPropertyM (gen >>=) >>= \value -> value <$ monitor (counterexample (show value))

wp :: Monad m => m a -> (a -> PropertyM m b) -> PropertyM m b
wp action = (run action >>=)

forAllM :: (Monad m, Show a) => Gen a -> (a -> PropertyM m b) -> PropertyM m b
forAllM gen = (pick gen >>=)

monadic' :: (Testable a, Monad m) => PropertyM m a -> Gen (m Property)
monadic' whole = unPropertyM whole (pure . return . property)

monadic :: (Testable a, Monad m) => (m Property -> Property) -> PropertyM m a -> Property
monadic runner whole = property (runner <$> monadic' whole)

monadicIO :: Testable a => PropertyM IO a -> Property
monadicIO = monadic ioProperty

monadicST :: Testable a => (forall s. PropertyM (ST s) a) -> Property
monadicST whole = property (runSTGen (monadic' whole))

runSTGen :: (forall s. Gen (ST s a)) -> Gen a
runSTGen gen = MkGen $ \seed size -> runST (unGen gen seed size)
