{-# LANGUAGE RankNTypes #-}

-- | State threads that run only as far as their results are needed.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad.Fix (MonadFix (..))
import Heddle.Base (lazy)
import Heddle.Monad (ap, liftM)
import qualified Heddle.Prim as Strict (ST)
import Heddle.ST (RealWorld, performST, unsafeSTToIO)

-- | Evaluating one runs every action that comes before it.
data Moment = Moment

newtype ST (s :: *) a = ST {from :: Moment -> (a, Moment)}

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (\now -> (x, now))
  (<*>) = ap

instance Monad (ST s) where
  action >>= next = ST (\before -> let (x, after) = from action before in from (next x) after)

instance MonadFail (ST s) where
  fail message = error message

instance MonadFix (ST s) where
  mfix = fixST

runST :: (forall s. ST s a) -> a
runST thread = fst (from thread Moment)

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\before -> let outcome = from (f (fst outcome)) before in outcome)

strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (runAfter action)

runAfter :: Strict.ST s a -> Moment -> (a, Moment)
runAfter action Moment = performST (lazy action >>= \x -> return (x, Moment))
{-# NOINLINE runAfter #-}

lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST thread = return thread >>= \started -> case from started Moment of (x, Moment) -> return x
{-# NOINLINE lazyToStrictST #-}

-- | With the type that "Control.Monad.ST" gives it.
stToIO :: (forall s. ST s a) -> IO a
stToIO thread = unsafeSTToIO (lazyToStrictST thread)
