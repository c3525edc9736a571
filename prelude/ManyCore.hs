-- | Channels and skeletons for a chip with many cores, after the home-forwarding paper. They work under every model.
module ManyCore
  ( Coherence (..), chipCoherence, fence, spinUntil
  , module ManyCore.Block
  , module ManyCore.Channel
  , module ManyCore.Skeleton
  ) where

import Heddle.Chip
import ManyCore.Block
import ManyCore.Channel
import ManyCore.Skeleton
