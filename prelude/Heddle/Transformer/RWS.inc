-- The lazy and strict `RWST`. They differ only in whether `MATCH` makes a pattern lazy.

newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\ MATCH(a, s, w) -> (f a, s, w)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure a = RWST $ \_ s -> return (a, s, mempty)
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= continue = RWST $ \r s ->
    runRWST action r s >>= \ MATCH(a, next, earlier) ->
      runRWST (continue a) r next >>= \ MATCH(b, final, later) -> return (b, final, earlier <> later)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST $ \_ _ -> fail message

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST $ \_ _ -> mzero
  left <|> right = RWST $ \r s -> runRWST left r s `mplus` runRWST right r s

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST $ \r s -> mfix $ \result -> runRWST (f (case result of (a, _, _) -> a)) r s

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST $ \_ s -> action >>= \a -> return (a, s, mempty)

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = asks id

asks, reader :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
asks view = RWST $ \r s -> return (view r, s, mempty)
reader = asks

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local change action = RWST (runRWST action . change)

writer :: Monad m => (a, w) -> RWST r w s m a
writer (a, w) = RWST $ \_ s -> return (a, s, w)

tell :: Monad m => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens view = mapRWST (liftM (\ MATCH(a, s, w) -> ((a, view w), s, w)))

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (liftM (\ MATCH((a, edit), s, w) -> (a, s, edit w)))

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor edit = mapRWST (liftM (\ MATCH(a, s, w) -> (a, s, edit w)))

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST $ \_ s -> case step s of (a, next) -> return (a, next, mempty)

get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets view = state $ \s -> (view s, s)

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put = modify . const

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify change = state $ \s -> ((), change s)

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action r s = runRWST action r s >>= \ MATCH(a, _, w) -> return (a, w)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action r s = runRWST action r s >>= \ MATCH(_, final, w) -> return (final, w)

mapRWST :: (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f action = RWST $ \r s -> f (runRWST action r s)

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST change action = RWST $ \r s -> uncurry (runRWST action) (change r s)

rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws step = RWST $ \r s -> Identity (step r s)

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action r s = runIdentity (runRWST action r s)

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action r s = case runRWS action r s of (a, _, w) -> (a, w)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action r s = case runRWS action r s of (_, final, w) -> (final, w)

mapRWS :: ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS f = mapRWST (fmap f)

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

-- | Escaping restores the state of entry; with the primed form it keeps the current one.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body = RWST $ \r s -> callCC $ \escape -> runRWST (body (\a -> RWST $ \_ _ -> escape (a, s, mempty))) r s
liftCallCC' callCC body = RWST $ \r s ->
  callCC $ \escape -> runRWST (body (\a -> RWST $ \_ current -> escape (a, current, mempty))) r s

liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST $ \r s -> runRWST action r s `catch` \e -> runRWST (handler e) r s
