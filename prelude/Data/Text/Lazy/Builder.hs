{-# LANGUAGE CPP #-}
-- | Building lazy text from many pieces in linear time.
module Data.Text.Lazy.Builder (Builder, toLazyText, singleton, fromText, fromLazyText, fromString, flush) where

import qualified Data.String as String
import qualified Data.Text as Strict
import qualified Data.Text.Lazy as Lazy

#define PACKED Text

#include "Heddle/Packed/Builder.inc"

instance String.IsString Builder where
  fromString = fromString

instance Show Builder where
  show = show . toLazyText

instance Eq Builder where
  left == right = toLazyText left == toLazyText right

instance Ord Builder where
  compare left right = compare (toLazyText left) (toLazyText right)

toLazyText :: Builder -> Lazy.Text
toLazyText = build

-- | Does nothing: where the chunks end is not the caller's choice here.
flush :: Builder
flush = mempty

singleton :: Char -> Builder
singleton = fromPiece . Strict.singleton

fromString :: String -> Builder
fromString = fromPiece . Strict.pack

fromText :: Strict.Text -> Builder
fromText = fromPiece

fromLazyText :: Lazy.Text -> Builder
fromLazyText = fromPieces
