-- | Enumerable and bounded types.
module GHC.Enum (Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen) where

import Heddle.Enum
