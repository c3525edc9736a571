{-# LANGUAGE TypeFamilies #-}
-- | The monads that have 'ST' or 'IO' at the bottom.
module Heddle.Vector.Monad (PrimMonad (..), RealWorld) where

import Control.Monad.ST
import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Except (ExceptT)
import Control.Monad.Trans.Maybe (MaybeT)
import qualified Control.Monad.Trans.RWS.Lazy as Lazy (RWST)
import qualified Control.Monad.Trans.RWS.Strict as Strict (RWST)
import Control.Monad.Trans.Reader (ReaderT)
import qualified Control.Monad.Trans.State.Lazy as Lazy (StateT)
import qualified Control.Monad.Trans.State.Strict as Strict (StateT)
import qualified Control.Monad.Trans.Writer.Lazy as Lazy (WriterT)
import qualified Control.Monad.Trans.Writer.Strict as Strict (WriterT)

class Monad m => PrimMonad m where
  type PrimState m
  -- | Whichever action suits the monad at the bottom. So one function's writes are fenced
  -- exactly when that monad is 'IO' (SC-Haskell, section 5.2).
  atBottom :: ST (PrimState m) a -> IO a -> m a

instance PrimMonad IO where
  type PrimState IO = RealWorld
  atBottom _ action = action
  {-# INLINE atBottom #-}

instance PrimMonad (ST s) where
  type PrimState (ST s) = s
  atBottom action _ = action
  {-# INLINE atBottom #-}

instance PrimMonad m => PrimMonad (ContT r m) where
  type PrimState (ContT r m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance PrimMonad m => PrimMonad (ExceptT e m) where
  type PrimState (ExceptT e m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance PrimMonad m => PrimMonad (MaybeT m) where
  type PrimState (MaybeT m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance PrimMonad m => PrimMonad (ReaderT r m) where
  type PrimState (ReaderT r m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance PrimMonad m => PrimMonad (Lazy.StateT s m) where
  type PrimState (Lazy.StateT s m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance PrimMonad m => PrimMonad (Strict.StateT s m) where
  type PrimState (Strict.StateT s m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance (Monoid w, PrimMonad m) => PrimMonad (Lazy.WriterT w m) where
  type PrimState (Lazy.WriterT w m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance (Monoid w, PrimMonad m) => PrimMonad (Strict.WriterT w m) where
  type PrimState (Strict.WriterT w m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance (Monoid w, PrimMonad m) => PrimMonad (Lazy.RWST r w s m) where
  type PrimState (Lazy.RWST r w s m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)

instance (Monoid w, PrimMonad m) => PrimMonad (Strict.RWST r w s m) where
  type PrimState (Strict.RWST r w s m) = PrimState m
  atBottom inST inIO = lift (atBottom inST inIO)
