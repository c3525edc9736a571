{-# LANGUAGE OverloadedLists, OverloadedLabels, MonadComprehensions, QualifiedDo, LexicalNegation, LinearTypes #-}
{-# LANGUAGE TypeFamilies, DataKinds, ScopedTypeVariables, TypeApplications, FlexibleInstances, MultiParamTypeClasses #-}
{-# LANGUAGE Arrows, QuasiQuotes, StaticPointers, HexFloatLiterals, TransformListComp, UnliftedNewtypes #-}
import Data.List.NonEmpty (NonEmpty)
import qualified Data.Map as Map
import Data.Proxy
import qualified Data.Set as Set
import qualified Control.Monad as M
import GHC.Exts
import GHC.OverloadedLabels
import GHC.Records
import GHC.TypeLits

newtype Counted a = Counted (Int, [a]) deriving Show

instance IsList (Counted a) where
  type Item (Counted a) = a
  fromList xs = Counted (-1, xs)
  fromListN n xs = Counted (n, xs)
  toList (Counted (_, xs)) = xs

size :: Set.Set Int -> String
size [] = "none"
size [only] = show only
size _ = "many"

newtype Name = Name String deriving Show

instance KnownSymbol label => IsLabel label Name where
  fromLabel = Name (symbolVal (Proxy @label))

data Point = Point {x :: Int, y :: Int}

instance HasField "sum" Point Int where
  getField point = getField @"x" point + getField @"y" point

swap :: (a, b) %1 -> (b, a)
swap (a, b) = (b, a)

main :: IO ()
main = M.do
  print ([(2, 'b'), (1, 'a')] :: Map.Map Int Char, [1 .. 3] :: NonEmpty Int, ['a', 'b'] :: Counted Char, [1, 3 .. 5] :: Counted Int)
  mapM_ (putStrLn . size) ([[], [4, 4], [1, 2]] :: [Set.Set Int])
  n <- return 3
  print ([a + n | a <- Just 1, a > 0], [a | a <- Just n, even a], #shuttle :: Name)
  print (abs -n, (- 1) n, getField @"sum" (Point 1 2), swap (n, 'c'))
