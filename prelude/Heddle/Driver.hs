{-# LANGUAGE NoImplicitPrelude #-}

-- | What runs the program, and what a search wants to hear about values that it does not know.
module Heddle.Driver where

import Heddle.Base

-- | Whether a memory model's machine sees each step.
foreign import prim "isModelled" isModelled :: IO Bool

-- | Whether this is a search or a replay, which has no real clocks or dice.
foreign import prim "isSearched" isSearched :: IO Bool

-- | Any number below the count, as a step. The flag says that these stand for more. Only under a model.
foreign import prim "choose" chooseBelow :: Int -> Bool -> IO Int

-- | A stand-in for what this call draws, with a value to show for it, unless the search has found that the draw
-- matters. The flag says that it is a time. Only in a search.
foreign import prim "unknown" unknown :: Bool -> a -> IO (Maybe a)

-- | Gives back a value that is about to go to the handle with this number, or to a delay if that is negative. Where a
-- search does not care what goes there, it shows its stand-ins.
foreign import prim "disregard" disregard :: Int -> a -> IO a
