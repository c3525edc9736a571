{-# LANGUAGE MagicHash, PatternSynonyms, Unsafe #-}

-- | The built-in types, with the constructors that GHC gives them.
module GHC.Types
  ( Bool (..), Ordering (..), Char (.., C#), Int (.., I#), Word (.., W#), Float (.., F#), Double (.., D#), IO (.., IO)
  , Type, Constraint, Coercible, Symbol, Any, TYPE, RuntimeRep (..), SPEC (..), isTrue#
  ) where

import GHC.TypeLits (Symbol)
import Heddle.BuiltIn (Coercible, Constraint, Type)
import Heddle.Unboxed
import Heddle.Unboxed.Action (pattern IO)
import Heddle.Unboxed.Number (isTrue#)

type family Any :: k where {}

-- | A hint to GHC's optimiser.
data SPEC = SPEC | SPEC2
