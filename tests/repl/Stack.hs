module Stack where

-- | Last in,
-- first out.
data Stack a
  = Empty -- ^ Holds nothing.
  | -- | One more on top.
    Push a (Stack a)
  deriving (Eq, Show)

data Limits = Limits
  { least :: Int, -- ^ At least this deep,
    -- and no less.
    most :: Int
  }

{- | How many there are.
     It takes linear time. -}
depth :: Stack a -> Int
depth Empty = 0
depth (Push _ rest) = 1 + depth rest

class Container f where
  -- A plain comment will do.
  empty :: f a

instance Container Stack where
  empty = Empty
