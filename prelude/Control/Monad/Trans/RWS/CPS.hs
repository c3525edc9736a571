{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- | A reader-writer-state monad transformer that runs in constant space, because it carries its output as a strict state.
module Control.Monad.Trans.RWS.CPS
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS, RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets, liftCatch
  ) where

import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State.Strict (StateT (..))
import Heddle.Transformer

newtype RWST r w s m a = RWST (ReaderT r (StateT (s, w) m) a)
  deriving (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus, MonadFix, MonadIO)

type RWS r w s = RWST r w s Identity

instance MonadTrans (RWST r w s) where
  lift = RWST . lift . lift

carrying :: (r -> (s, w) -> m (a, (s, w))) -> RWST r w s m a
carrying step = RWST (ReaderT (StateT . step))

carry :: RWST r w s m a -> r -> (s, w) -> m (a, (s, w))
carry (RWST action) = runStateT . runReaderT action

rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT step = carrying $ \r (s, earlier) ->
  (\(a, next, later) -> let both = earlier <> later in both `seq` (a, (next, both))) <$> step r s

runRWST :: (Functor m, Monoid w) => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST action r s = (\(a, (final, w)) -> (a, final, w)) <$> carry action r (s, mempty)

evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r s = (\(a, _, w) -> (a, w)) <$> runRWST action r s

execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST action r s = snd <$> carry action r (s, mempty)

mapRWST :: (Functor m, Monad n, Monoid w, Monoid v) => (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f action = rwsT (\r s -> f (runRWST action r s))

withRWST :: (outer -> s -> (r, s)) -> RWST r w s m a -> RWST outer w s m a
withRWST change action = carrying (\outer (s, w) -> let (r, next) = change outer s in carry action r (next, w))

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws step = rwsT (\r s -> Identity (step r s))

runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS action r = runIdentity . runRWST action r

evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS action r = runIdentity . evalRWST action r

execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS action r = runIdentity . execRWST action r

mapRWS :: (Monoid w, Monoid v) => ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS = mapRWST . fmap

withRWS :: (outer -> s -> (r, s)) -> RWS r w s a -> RWS outer w s a
withRWS = withRWST

ask :: Monad m => RWST r w s m r
ask = asks id

asks, reader :: Monad m => (r -> a) -> RWST r w s m a
asks view = carrying (\r carried -> return (view r, carried))
reader = asks

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local change action = carrying (carry action . change)

writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (a, w) = rwsT (\_ s -> return (a, s, w))

tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens view = mapRWST (fmap (\(a, s, w) -> ((a, view w), s, w)))

pass :: (Monoid w, Monoid v, Monad m) => RWST r w s m (a, w -> v) -> RWST r v s m a
pass = mapRWST (fmap (\((a, edit), s, w) -> (a, s, edit w)))

censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor edit = mapRWST (fmap (\(a, s, w) -> (a, s, edit w)))

state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state step = carrying (\_ (s, w) -> case step s of (a, next) -> return (a, (next, w)))

get :: Monad m => RWST r w s m s
get = gets id

gets :: Monad m => (s -> a) -> RWST r w s m a
gets view = state (\s -> (view s, s))

put :: Monad m => s -> RWST r w s m ()
put = modify . const

modify :: Monad m => (s -> s) -> RWST r w s m ()
modify change = state (\s -> ((), change s))

liftCatch :: Catch e m (a, (s, w)) -> Catch e (RWST r w s m) a
liftCatch catch action handler = carrying (\r carried -> carry action r carried `catch` \e -> carry (handler e) r carried)
