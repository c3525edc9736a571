-- | Transactions. The runtime keeps the log; 'retry' and a conflict are exceptions that are caught here.
module Heddle.STM
  ( STM, TVar, atomically, retry, orElse, throwSTM, catchSTM, unsafeIOToSTM
  , newTVar, newTVarIO, readTVar, readTVarIO, writeTVar
  ) where

import Heddle.Base (Applicative (liftA2), STM (..))
import Heddle.Exception
import Heddle.IO
import Heddle.Monad

data TVar (a :: *)

foreign import prim "sameVariable" sameTVar :: TVar a -> TVar a -> Bool
foreign import prim "newTVar" newTVar :: a -> STM (TVar a)
foreign import prim "newTVar" newTVarIO :: a -> IO (TVar a)
foreign import prim "readTVar" readTVar :: TVar a -> STM a
foreign import prim "readTVarIO" readTVarIO :: TVar a -> IO a
foreign import prim "writeTVar" writeTVar :: TVar a -> a -> STM ()
foreign import prim "beginTransaction" beginTransaction :: IO ()
foreign import prim "checkpoint" checkpoint :: IO Int
foreign import prim "rollBack" rollBack :: Int -> IO ()
foreign import prim "commit" commit :: IO Bool
foreign import prim "awaitChange" awaitChange :: IO ()
foreign import prim "catchInTransaction" catchInTransaction :: IO a -> (SomeException -> IO a) -> IO a

instance Eq (TVar a) where
  (==) = sameTVar

atomically :: STM a -> IO a
atomically transaction = do
  beginTransaction
  start <- checkpoint
  outcome <- attempt transaction
  case outcome of
    Right result -> commitThen (return result)
    Left TransactionRetry -> awaitChange >> atomically transaction
    Left TransactionConflict -> atomically transaction
    Left exception -> rollBack start >> commitThen (raiseIO exception)
  where
    commitThen finish = commit >>= \committed -> if committed then finish else atomically transaction

attempt :: STM a -> IO (Either SomeException a)
attempt (STM body) = catchInTransaction (fmap Right body) (return . Left)

-- | If the function knows what to do about an exception, does that without the writes that preceded it.
recoverFrom :: (SomeException -> Maybe (STM a)) -> STM a -> STM a
recoverFrom recovery transaction = STM $ do
  start <- checkpoint
  outcome <- attempt transaction
  case outcome of
    Right result -> return result
    Left exception -> case recovery exception of
      Just (STM instead) -> rollBack start >> instead
      Nothing -> raiseIO exception
{-# INLINE recoverFrom #-}

retry :: STM a
retry = STM (raiseIO TransactionRetry)

orElse :: STM a -> STM a -> STM a
orElse first second = recoverFrom onRetry first
  where
    onRetry TransactionRetry = Just second
    onRetry _ = Nothing

throwSTM :: Exception e => e -> STM a
throwSTM exception = STM (throwIO exception)

catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM transaction handler = recoverFrom onThrow transaction
  where
    onThrow exception@(SomeException _) = fmap handler (fromException exception)
    onThrow _ = Nothing

unsafeIOToSTM :: IO a -> STM a
unsafeIOToSTM = STM

instance Functor STM where
  fmap f (STM action) = STM (fmap f action)

instance Applicative STM where
  pure x = STM (pure x)
  STM function <*> STM argument = STM (function <*> argument)
  liftA2 f (STM first) (STM second) = STM (liftA2 f first second)
  STM first *> STM second = STM (first *> second)

instance Monad STM where
  STM action >>= next = STM (action >>= \x -> case next x of STM rest -> rest)

instance Alternative STM where
  empty = retry
  (<|>) = orElse

instance MonadPlus STM
