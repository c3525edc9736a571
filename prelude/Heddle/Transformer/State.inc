-- The lazy and strict `StateT`. They differ only in whether `MATCH` makes a pattern lazy.

newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f action = StateT $ \s -> fmap (\ MATCH(a, next) -> (f a, next)) (runStateT action s)

instance Monad m => Applicative (StateT s m) where
  pure a = StateT $ \s -> return (a, s)
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (StateT s m) where
  action >>= continue = StateT $ \s -> runStateT action s >>= \ MATCH(a, next) -> runStateT (continue a) next

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT $ \_ -> fail message

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT $ \_ -> mzero
  left <|> right = StateT $ \s -> runStateT left s `mplus` runStateT right s

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT $ \s -> mfix $ \result -> runStateT (f (fst result)) s

instance MonadTrans (StateT s) where
  lift action = StateT $ \s -> action >>= \a -> return (a, s)

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT $ \s -> return (step s)

get :: Monad m => StateT s m s
get = state $ \s -> (s, s)

gets :: Monad m => (s -> a) -> StateT s m a
gets view = state $ \s -> (view s, s)

put :: Monad m => s -> StateT s m ()
put s = state $ \_ -> ((), s)

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify change = state $ \s -> ((), change s)
modify' change = get >>= \s -> put $! change s

modifyM :: Functor m => (s -> m s) -> StateT s m ()
modifyM change = StateT (fmap ((,) ()) . change)

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action s = runStateT action s >>= \ MATCH(a, _) -> return a

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action s = runStateT action s >>= \ MATCH(_, final) -> return final

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (f . runStateT action)

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT change action = StateT (runStateT action . change)

runState :: State s a -> s -> (a, s)
runState action s = runIdentity (runStateT action s)

evalState :: State s a -> s -> a
evalState action s = fst (runState action s)

execState :: State s a -> s -> s
execState action s = snd (runState action s)

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

-- | Escaping restores the state of entry; with the primed form it keeps the current one.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body = StateT $ \s -> callCC $ \escape -> runStateT (body (\a -> StateT $ \_ -> escape (a, s))) s
liftCallCC' callCC body = StateT $ \s -> callCC $ \escape -> runStateT (body (\a -> StateT $ curry escape a)) s

liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler = StateT $ \s -> runStateT action s `catch` \e -> runStateT (handler e) s

liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT $ \inner -> listen inner >>= \ MATCH((a, s), w) -> return ((a, w), s)

liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT $ \inner -> pass (inner >>= \ MATCH((a, edit), s) -> return ((a, s), edit))
