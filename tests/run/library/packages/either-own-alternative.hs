-- Without mtl, a program may give `Either` an instance of its own.
{-# LANGUAGE FlexibleInstances #-}
import Control.Applicative
import Control.Monad (MonadPlus)
import Control.Monad.Trans.State

instance Alternative (Either String) where
  empty = Left "empty"
  Left one <|> Left other = Left (one ++ " or " ++ other)
  left <|> right = either (const right) Right left

instance MonadPlus (Either String)

main = print (runStateT (empty <|> empty) () :: Either String ((), ()))
