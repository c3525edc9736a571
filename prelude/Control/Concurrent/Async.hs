-- | Running actions in other threads and collecting their results or exceptions.
module Control.Concurrent.Async
  ( module Heddle.Async.Handle
  , module Heddle.Async.Wait
  , module Heddle.Async.Concurrently
  ) where

import Heddle.Async.Concurrently
import Heddle.Async.Handle
import Heddle.Async.Wait
