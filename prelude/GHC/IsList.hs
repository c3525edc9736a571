{-# LANGUAGE TypeFamilies #-}

-- | The types that list notation can stand for under @OverloadedLists@.
module GHC.IsList (IsList (..)) where

import Control.Applicative (ZipList (..))
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Lazy as LazyBytes
import qualified Data.Foldable as Foldable
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty)
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import Data.Version (Version (..), makeVersion)
import Data.Word (Word8)
import Heddle.CallStack

class IsList list where
  type Item list
  fromList :: [Item list] -> list
  -- | The number is the list's length, as a hint.
  fromListN :: Int -> [Item list] -> list
  fromListN _ = fromList
  toList :: list -> [Item list]

instance IsList [a] where
  type Item [a] = a
  fromList = id
  toList = id

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList = NonEmpty.fromList
  toList = NonEmpty.toList

instance IsList (ZipList a) where
  type Item (ZipList a) = a
  fromList = ZipList
  toList = getZipList

instance IsList Version where
  type Item Version = Int
  fromList = makeVersion
  toList = versionBranch

instance IsList CallStack where
  type Item CallStack = (String, SrcLoc)
  fromList = fromCallSiteList
  toList = getCallStack

instance Ord k => IsList (Map.Map k v) where
  type Item (Map.Map k v) = (k, v)
  fromList = Map.fromList
  toList = Map.toList

instance Ord a => IsList (Set.Set a) where
  type Item (Set.Set a) = a
  fromList = Set.fromList
  toList = Set.toList

instance IsList (IntMap.IntMap v) where
  type Item (IntMap.IntMap v) = (Int, v)
  fromList = IntMap.fromList
  toList = IntMap.toList

instance IsList IntSet.IntSet where
  type Item IntSet.IntSet = Int
  fromList = IntSet.fromList
  toList = IntSet.toList

instance IsList (Seq.Seq a) where
  type Item (Seq.Seq a) = a
  fromList = Seq.fromList
  toList = Foldable.toList

instance IsList Text.Text where
  type Item Text.Text = Char
  fromList = Text.pack
  toList = Text.unpack

instance IsList LazyText.Text where
  type Item LazyText.Text = Char
  fromList = LazyText.pack
  toList = LazyText.unpack

instance IsList Bytes.ByteString where
  type Item Bytes.ByteString = Word8
  fromList = Bytes.pack
  toList = Bytes.unpack

instance IsList LazyBytes.ByteString where
  type Item LazyBytes.ByteString = Word8
  fromList = LazyBytes.pack
  toList = LazyBytes.unpack
