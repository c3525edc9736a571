{-# LANGUAGE AllowAmbiguousTypes #-}

-- | What @record.field@ means. The compiler makes an instance for each field that is in scope.
module GHC.Records (HasField (..)) where

class HasField label record field | label record -> field where
  getField :: record -> field
