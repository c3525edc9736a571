-- | Monads in which a pattern of a @do@ block may fail.
module Control.Monad.Fail (MonadFail (..)) where
