{-# LANGUAGE NoImplicitPrelude #-}

-- | Choice, the basic monadic combinators, and the remaining monads of the Prelude.
module Heddle.Monad where

import Heddle.Base
import Heddle.Monoid

infixl 4 <**>
infixl 3 <|>

foreign import link "Heddle.IO.Error.orElseIO" orElseInIO :: IO a -> IO a -> IO a

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = oneOrMore
    where
      oneOrMore = liftA2 (:) item (oneOrMore <|> pure [])
  many item = zeroOrMore
    where
      zeroOrMore = liftA2 (:) item zeroOrMore <|> pure []

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
(<**>) = liftA2 (\x f -> f x)

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f x = pure f <*> x

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f x y z = liftA2 f x y <*> z

join :: Monad m => m (m a) -> m a
join nested = nested >>= id

when, unless :: Applicative f => Bool -> f () -> f ()
when condition action = if condition then action else pure ()
unless condition action = if condition then pure () else action
{-# INLINE when #-}
{-# INLINE unless #-}

void :: Functor f => f a -> f ()
void action = () <$ action

liftM :: Monad m => (a -> b) -> m a -> m b
liftM f action = action >>= \x -> return (f x)

liftM2 :: Monad m => (a -> b -> c) -> m a -> m b -> m c
liftM2 f first second = first >>= \x -> second >>= \y -> return (f x y)

ap :: Monad m => m (a -> b) -> m a -> m b
ap function argument = function >>= \f -> argument >>= \x -> return (f x)

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance MonadPlus Maybe

instance Alternative IO where
  empty = failInIO "mzero"
  (<|>) = orElseInIO

instance MonadPlus IO

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  f <*> g = \x -> f x (g x)
  liftA2 combine f g = \x -> combine (f x) (g x)

instance Monad ((->) r) where
  f >>= next = \x -> next (f x) x

instance Functor (Either e) where
  fmap _ (Left problem) = Left problem
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left problem <*> _ = Left problem
  Right f <*> result = fmap f result

instance Monad (Either e) where
  Left problem >>= _ = Left problem
  Right x >>= f = f x

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap
  liftA2 = liftM2

instance Monad NonEmpty where
  ~(x :| xs) >>= f = y :| ys ++ concatMap (\other -> case f other of z :| zs -> z : zs) xs
    where
      y :| ys = f x

instance Functor ((,) a) where
  fmap f (a, x) = (a, f x)

instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (a, f) <*> (b, x) = (a <> b, f x)

instance Monoid a => Monad ((,) a) where
  (a, x) >>= f = case f x of (b, y) -> (a <> b, y)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure x = (mempty, mempty, x)
  (a, b, f) <*> (c, d, x) = (a <> c, b <> d, f x)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (a, b, x) >>= f = case f x of (c, d, y) -> (a <> c, b <> d, y)

instance Functor ((,,,) a b c) where
  fmap f (a, b, c, x) = (a, b, c, f x)
