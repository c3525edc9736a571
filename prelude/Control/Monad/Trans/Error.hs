{-# LANGUAGE DeriveTraversable, FlexibleInstances, GADTs #-}
-- | The forerunner of "Control.Monad.Trans.Except", which older textbooks use. Its 'fail' throws an error.
module Control.Monad.Trans.Error (Error (..), ErrorT (..), mapErrorT, throwError, catchError) where

import Control.Exception (IOException)
import Control.Monad.Trans.Except
import Heddle.Transformer

class Error e where
  noMsg :: e
  noMsg = strMsg ""
  strMsg :: String -> e
  strMsg _ = noMsg

instance char ~ Char => Error [char] where
  strMsg = id

instance Error IOException where
  strMsg = userError

-- | The classes of mtl import this module, as GHC's do, so that programs that use mtl can rely on these two.
instance Error e => Alternative (Either e) where
  empty = Left noMsg
  Left _ <|> right = right
  left <|> _ = left

instance Error e => MonadPlus (Either e)

newtype ErrorT e m a = ErrorT {runErrorT :: m (Either e a)} deriving (Functor, Foldable, Traversable)

asExcept :: ErrorT e m a -> ExceptT e m a
asExcept = ExceptT . runErrorT

fromExcept :: ExceptT e m a -> ErrorT e m a
fromExcept = ErrorT . runExceptT

instance Monad m => Applicative (ErrorT e m) where
  pure = fromExcept . pure
  (<*>) = ap

instance Monad m => Monad (ErrorT e m) where
  action >>= continue = fromExcept (asExcept action >>= asExcept . continue)

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail = throwError . strMsg

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  left <|> right = left `catchError` const right

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance MonadTrans (ErrorT e) where
  lift = fromExcept . lift

instance MonadIO m => MonadIO (ErrorT e m) where
  liftIO = lift . liftIO

mapErrorT :: (m (Either e a) -> n (Either f b)) -> ErrorT e m a -> ErrorT f n b
mapErrorT f = ErrorT . f . runErrorT

throwError :: Monad m => e -> ErrorT e m a
throwError = fromExcept . throwE

catchError :: Monad m => ErrorT e m a -> (e -> ErrorT f m a) -> ErrorT f m a
catchError action handler = fromExcept (asExcept action `catchE` (asExcept . handler))
