-- | The type of optional values.
module GHC.Maybe (Maybe (..)) where
