-- | hspec-core's name for "Test.Hspec.Runner".
module Test.Hspec.Core.Runner (module Test.Hspec.Runner) where

import Test.Hspec.Runner
