-- | Equality, order and the Boolean operators.
module GHC.Classes (Eq (..), Ord (..), (&&), (||), not) where
