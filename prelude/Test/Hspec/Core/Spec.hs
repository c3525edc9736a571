-- | For new kinds of example, and helpers that build specifications.
module Test.Hspec.Core.Spec (module Exported) where

import Heddle.Hspec.Example as Exported hiding (locationOf)
import Heddle.Hspec.Spec as Exported hiding (Item (..), Tree (..), leaves, mapForest, mapSpecItem_)
