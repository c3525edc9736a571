{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's list functions, at lists only.
module GHC.List
  ( map, (++), filter, concat, concatMap, head, last, tail, init, uncons, null, length, (!!), reverse
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, scanl, scanl', scanl1, scanr, scanr1
  , and, or, any, all, elem, notElem, lookup, sum, product, maximum, minimum
  , iterate, iterate', repeat, replicate, cycle, take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
  , {-# YIELDING #-} errorEmptyList
  ) where

import Heddle.Base
import Heddle.List

and, or :: [Bool] -> Bool
and = all id
or = any id

errorEmptyList :: String -> a
errorEmptyList function = errorWithoutStackTrace ("Prelude." ++ function ++ ": empty list")
