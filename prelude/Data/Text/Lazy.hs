{-# LANGUAGE BangPatterns, CPP #-}
-- | Unicode text as a lazy list of packed chunks.
module Data.Text.Lazy (Text, module Data.Text.Lazy, {-# YIELDING #-} LazyText, spanM, spanEndM, isAscii) where

import qualified Data.Char as Char
import qualified Data.List as List
import qualified Data.Text as Strict
import Heddle.Packed.Prelude
import Heddle.Packed.Slice (Separator (..))
import Heddle.Text.Lazy
import Prelude ()

#define PACKED Text
#define ELEMENT Char
#define TO_CHAR id
#define SIZE Int64

toUpper, toLower :: Text -> Text
toUpper = Chunks . List.map Strict.toUpper . toChunks
toLower = Chunks . List.map Strict.toLower . toChunks

#include "Heddle/Packed/LazyStructure.inc"
#include "Heddle/Packed/LazyElements.inc"
#include "Heddle/Packed/Lines.inc"
#include "Heddle/Packed/Text.inc"

type LazyText = Text
