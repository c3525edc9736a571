-- | The continuation monad transformer, with delimited continuations.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift
  , ContT (..), evalContT, mapContT, withContT, callCC, resetT, shiftT, liftLocal
  ) where

import Heddle.Transformer

newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f action = ContT $ \done -> runContT action (\a -> done (f a))

instance Applicative (ContT r m) where
  pure a = ContT $ \done -> done a
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad (ContT r m) where
  action >>= continue = ContT $ \done -> runContT action (\a -> runContT (continue a) done)

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT $ \_ -> fail message

instance MonadTrans (ContT r) where
  lift action = ContT (action >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT $ \done -> runContT (body (\a -> ContT $ \_ -> done a)) done

evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action return

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (f . runContT action)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f action = ContT (runContT action . f)

resetT :: Monad m => ContT r m r -> ContT q m r
resetT = lift . evalContT

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (evalContT . body)

cont :: ((a -> r) -> r) -> Cont r a
cont body = ContT $ \done -> Identity (body (runIdentity . done))

runCont :: Cont r a -> (a -> r) -> r
runCont action done = runIdentity (runContT action (Identity . done))

evalCont :: Cont r r -> r
evalCont action = runCont action id

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (runCont action . f)

reset :: Cont r r -> Cont q r
reset = resetT

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)

-- | The continuation runs in the environment that was there before the change.
liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local change action = ContT $ \done ->
  ask >>= \outer -> local change (runContT action (local (const outer) . done))
