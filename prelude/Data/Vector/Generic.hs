-- | Immutable vectors of any kind.
module Data.Vector.Generic (Vector (elemseq), Mutable, module Exported) where

import Heddle.Vector.Basic as Exported hiding (constructAt, duplicate, revise)
import Heddle.Vector.Class
import Heddle.Vector.Fold as Exported hiding (bestIndex, nonEmpty)
import Heddle.Vector.Transform as Exported hiding (beside)
import Prelude ()
