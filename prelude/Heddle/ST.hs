{-# LANGUAGE NoImplicitPrelude, RankNTypes #-}

-- | State threads, and the ways between them and 'IO'.
module Heddle.ST where

import Heddle.Base
import Heddle.IO (unsafeFixIO)
import Heddle.Monoid
import Heddle.Show

data RealWorld

foreign import prim "bindST" bindST :: ST s a -> (a -> ST s b) -> ST s b
foreign import prim "perform" performST :: ST s a -> a

-- | The references that the code makes are locations of the memory model, since other threads may reach them.
foreign import prim "sharedST" unsafeSTToIO :: ST s a -> IO a

runST :: (forall s. ST s a) -> a
runST thread = performST thread
{-# INLINE runST #-}

-- | For a result that keeps its cells. Inside a thunk they are private, even if 'unsafeSTToIO' is running outside it.
runSTInThunk :: (forall s. ST s a) -> a
runSTInThunk thread = forceThunk (performST thread)
{-# INLINE runSTInThunk #-}

forceThunk :: a -> a
forceThunk thunk = lazy thunk
{-# NOINLINE forceThunk #-}

unsafeIOToST :: IO a -> ST s a
unsafeIOToST = ST

fixST :: (a -> ST s a) -> ST s a
fixST f = ST (unsafeFixIO (\x -> case f x of ST action -> action))

instance Functor (ST s) where
  fmap f action = action `bindST` \x -> pure (f x)

instance Applicative (ST s) where
  pure x = ST (returnIO x)
  function <*> argument = function `bindST` \f -> fmap f argument
  liftA2 f first second = first `bindST` \x -> fmap (f x) second
  first *> second = first `bindST` \_ -> second

instance Monad (ST s) where
  (>>=) = bindST

instance MonadFail (ST s) where
  fail message = error message

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"
