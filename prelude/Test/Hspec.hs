-- | Specifications by example.
module Test.Hspec
  ( Spec, SpecWith, Arg, Example, ActionWith, hspec, example, runIO, parallel, pending, pendingWith
  , describe, context, it, specify, xdescribe, xcontext, xit, xspecify, focus, fdescribe, fcontext, fit, fspecify
  , module Test.Hspec.Expectations, module Test.Hspec.Core.Hooks, {-# YIELDING #-} sequential
  ) where

import Heddle.Hspec.Example
import Heddle.Hspec.Spec
import Test.Hspec.Core.Hooks
import Test.Hspec.Expectations
import Test.Hspec.Runner (hspec)

-- | Fixes the type of a block that would otherwise be ambiguous.
example :: Expectation -> Expectation
example = id
