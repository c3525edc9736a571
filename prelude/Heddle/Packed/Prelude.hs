-- | The Prelude without the names that the string modules define for themselves.
module Heddle.Packed.Prelude (module Prelude, Int64, Word8) where

import Data.Int (Int64)
import Data.Word (Word8)
import Prelude hiding
  ( all, any, appendFile, break, concat, concatMap, cycle, drop, dropWhile, elem, filter, foldl, foldl', foldl1, foldr
  , foldr1, getContents, getLine, head, init, interact, iterate, last, length, lines, map, maximum, minimum, notElem, null
  , putStr, putStrLn, readFile, repeat, replicate, reverse, scanl, scanl1, scanr, scanr1, span, splitAt, tail, take
  , takeWhile, unlines, unwords, unzip, words, writeFile, zip, zipWith )
