module Far where

-- | Found by :set -i.
far :: Int
far = 42
