{-# LANGUAGE RankNTypes #-}
-- | Feeds a pure sampler from a generator that lives in a monad.
module Heddle.Random.Tape (fromTape) where

import Control.Applicative ((<|>))
import Data.Word
import Heddle.Random.Generator

data Size = Half | Whole

-- | The words that have been drawn, and the size of the first that was asked for beyond them. The generator makes
-- up the rest, so that the sampler ends.
data Tape = Tape [Word64] (Maybe Size) StdGen

instance RandomGen Tape where
  genWord32 tape = case play Half tape of (word, rest) -> (fromIntegral word, rest)
  genWord64 = play Whole
  split tape = (tape, tape)

play :: Size -> Tape -> (Word64, Tape)
play _ (Tape (word : rest) wanted filler) = (word, Tape rest wanted filler)
play size (Tape [] wanted filler) = fmap (Tape [] (wanted <|> Just size)) (genWord64 filler)

-- | Runs the sampler again with one more word, until it has had enough.
fromTape :: Monad m => m Word32 -> m Word64 -> (forall pure. RandomGen pure => pure -> (a, pure)) -> m a
fromTape half whole sample = attempt []
  where
    attempt drawn = case sample (Tape drawn Nothing (mkStdGen 0)) of
      (result, Tape _ Nothing _) -> return result
      (_, Tape _ (Just Half) _) -> half >>= \word -> attempt (drawn ++ [fromIntegral word])
      (_, Tape _ (Just Whole) _) -> whole >>= \word -> attempt (drawn ++ [word])
