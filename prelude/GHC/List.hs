{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's list functions, at lists only.
module GHC.List (map, (++), foldr, concatMap, module Heddle.List) where

import Heddle.Base
import Heddle.List hiding (emptyListError, reverseOnto)
