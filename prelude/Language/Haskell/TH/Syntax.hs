{-# LANGUAGE PolyKinds #-}

-- | The names that a package needs to give instances for Template Haskell. Nothing here can be run.
module Language.Haskell.TH.Syntax (Lift (..), Q, Quote, Exp, Code, TExp) where

import Control.Monad (ap, liftM)

data Exp
data TExp (a :: k)
data Code (m :: * -> *) (a :: k)

-- | An action that has failed.
newtype Q a = Q String

instance Functor Q where fmap = liftM
instance Applicative Q where { pure _ = unsupported; (<*>) = ap }
instance Monad Q where Q reason >>= _ = Q reason
instance MonadFail Q where fail = Q

class Monad m => Quote m

instance Quote Q

class Lift (t :: *) where
  lift :: Quote m => t -> m Exp
  lift _ = unsupported
  liftTyped :: Quote m => t -> Code m t
  liftTyped _ = unsupported

unsupported :: a
unsupported = errorWithoutStackTrace "heddle does not support Template Haskell"
