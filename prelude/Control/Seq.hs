-- | Sequential strategies, which evaluate a value and return nothing.
module Control.Seq
  ( Strategy, using, withStrategy, r0, rseq, rdeepseq
  , seqList, seqListN, seqListNth, seqFoldable, seqMap, seqArray, seqArrayBounds
  , seqTuple2, seqTuple3, seqTuple4, seqTuple5, seqTuple6, seqTuple7
  ) where

import Control.DeepSeq (NFData (..))
import Data.Array (Array, bounds)
import Data.Map (Map, toList)

infixl 0 `using`

type Strategy a = a -> ()

using :: a -> Strategy a -> a
value `using` strategy = strategy value `seq` value

withStrategy :: Strategy a -> a -> a
withStrategy = flip using

r0, rseq :: Strategy a
r0 _ = ()
rseq value = value `seq` ()

rdeepseq :: NFData a => Strategy a
rdeepseq = rnf

seqFoldable :: Foldable t => Strategy a -> Strategy (t a)
seqFoldable strategy = foldr (seq . strategy) ()

seqList :: Strategy a -> Strategy [a]
seqList = seqFoldable

seqListN, seqListNth :: Int -> Strategy a -> Strategy [a]
seqListN count strategy = seqList strategy . if count < 0 then id else take count
seqListNth position strategy = if position < 0 then seqList r0 else seqListN 1 strategy . drop position

seqMap :: Strategy k -> Strategy v -> Strategy (Map k v)
seqMap onKey onValue = seqList (seqTuple2 onKey onValue) . toList

seqArray :: Strategy a -> Strategy (Array i a)
seqArray = seqFoldable

seqArrayBounds :: Strategy i -> Strategy (Array i a)
seqArrayBounds strategy = seqTuple2 strategy strategy . bounds

seqTuple2 :: Strategy a -> Strategy b -> Strategy (a, b)
seqTuple2 onA onB (a, b) = onA a `seq` onB b

seqTuple3 :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
seqTuple3 onA onB onC (a, b, c) = onA a `seq` onB b `seq` onC c

seqTuple4 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy (a, b, c, d)
seqTuple4 onA onB onC onD (a, b, c, d) = onA a `seq` onB b `seq` onC c `seq` onD d

seqTuple5 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy (a, b, c, d, e)
seqTuple5 onA onB onC onD onE (a, b, c, d, e) = onA a `seq` onB b `seq` onC c `seq` onD d `seq` onE e

seqTuple6
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f
  -> Strategy (a, b, c, d, e, f)
seqTuple6 onA onB onC onD onE onF (a, b, c, d, e, f) =
  seqTuple5 onA onB onC onD onE (a, b, c, d, e) `seq` onF f

seqTuple7
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy g
  -> Strategy (a, b, c, d, e, f, g)
seqTuple7 onA onB onC onD onE onF onG (a, b, c, d, e, f, g) =
  seqTuple6 onA onB onC onD onE onF (a, b, c, d, e, f) `seq` onG g
