{-# LANGUAGE BangPatterns #-}
-- | Evaluation strategies: saying how a value is evaluated, apart from what it is.
module Control.Parallel.Strategies
  ( Eval, runEval, runEvalIO, parEval, Strategy, SeqStrategy, NFData
  , using, withStrategy, usingIO, withStrategyIO, dot
  , r0, rseq, rdeepseq, rpar, rparWith, evalSeq
  , evalTraversable, parTraversable, evalList, parList, evalListN, parListN, evalListNth, parListNth
  , evalListSplitAt, parListSplitAt, parListChunk, parMap, evalBuffer, parBuffer
  , evalTuple2, evalTuple3, evalTuple4, evalTuple5, evalTuple6, evalTuple7
  , parTuple2, parTuple3, parTuple4, parTuple5, parTuple6, parTuple7
  , ($|), ($||), (.|), (.||), (-|), (-||)
  , Done, demanding, sparking, (>|), (>||), rwhnf, unEval
  , seqTraverse, parTraverse, seqList, seqPair, parPair, seqTriple, parTriple
  ) where

import Control.DeepSeq (NFData (..))
import Control.Exception (evaluate)
import Control.Monad (ap, liftM)
import Control.Monad.Fix (MonadFix (..))
import GHC.Conc (par, pseq)

infixr 9 `dot`
infixl 9 -|, -||
infixl 0 `using`, `usingIO`

-- | The strict identity monad. Matching the box runs the steps, and does not force the result.
data Eval a = Evaluated a

instance Functor Eval where
  fmap = liftM

instance Applicative Eval where
  pure = Evaluated
  (<*>) = ap

instance Monad Eval where
  step >>= next = step `pseq` case step of Evaluated value -> next value
  {-# INLINE (>>=) #-}

instance MonadFix Eval where
  mfix f = let result = f (runEval result) in result

runEval, unEval :: Eval a -> a
runEval (Evaluated value) = value
unEval = runEval

runEvalIO :: Eval a -> IO a
runEvalIO steps = evaluate steps >>= \(Evaluated value) -> return value

-- | Sparks the steps themselves.
parEval :: Eval a -> Eval a
parEval steps = steps `par` Evaluated (runEval steps)

type Strategy a = a -> Eval a

type SeqStrategy a = a -> ()

using :: a -> Strategy a -> a
value `using` strategy = runEval (strategy value)

withStrategy :: Strategy a -> a -> a
withStrategy = flip using

usingIO :: a -> Strategy a -> IO a
value `usingIO` strategy = runEvalIO (strategy value)

withStrategyIO :: Strategy a -> a -> IO a
withStrategyIO = flip usingIO

dot :: Strategy a -> Strategy a -> Strategy a
second `dot` first = second . runEval . first

r0, rseq, rwhnf, rpar :: Strategy a
r0 = Evaluated
rseq value = value `pseq` Evaluated value
rwhnf = rseq
rpar value = value `par` Evaluated value

rdeepseq :: NFData a => Strategy a
rdeepseq = evalSeq rnf

evalSeq :: SeqStrategy a -> Strategy a
evalSeq strategy value = strategy value `pseq` Evaluated value

rparWith :: Strategy a -> Strategy a
rparWith strategy = parEval . strategy

evalTraversable, parTraversable, seqTraverse, parTraverse :: Traversable t => Strategy a -> Strategy (t a)
evalTraversable = traverse
parTraversable = traverse . rparWith
seqTraverse = evalTraversable
parTraverse = parTraversable

evalList, parList, seqList :: Strategy a -> Strategy [a]
evalList = evalTraversable
parList = parTraversable
seqList = evalList

evalListSplitAt, parListSplitAt :: Int -> Strategy [a] -> Strategy [a] -> Strategy [a]
evalListSplitAt count onFront onBack items = (++) <$> onFront front <*> onBack back
  where (front, back) = splitAt count items
parListSplitAt count onFront onBack = evalListSplitAt count (rparWith onFront) (rparWith onBack)

evalListN, parListN, evalListNth, parListNth :: Int -> Strategy a -> Strategy [a]
evalListN count strategy = evalListSplitAt count (evalList strategy) r0
parListN count = evalListN count . rparWith
evalListNth position strategy = evalListSplitAt position r0 (evalListN 1 strategy)
parListNth position = evalListNth position . rparWith

-- | One spark for each run of so many elements.
parListChunk :: Int -> Strategy a -> Strategy [a]
parListChunk size strategy items
  | size <= 1 = parList strategy items
  | otherwise = concat <$> parList (evalList strategy) (chunks items)
  where
    chunks [] = []
    chunks rest = let (chunk, later) = splitAt size rest in chunk : chunks later

parMap :: Strategy b -> (a -> b) -> [a] -> [b]
parMap strategy f items = map f items `using` parList strategy

-- | Works a fixed distance ahead of the list's consumer, so it suits long and infinite lists.
evalBuffer, parBuffer :: Int -> Strategy a -> Strategy [a]
evalBuffer = rollingBuffer pseq
parBuffer = rollingBuffer par

rollingBuffer :: (a -> [a] -> [a]) -> Int -> Strategy a -> Strategy [a]
rollingBuffer begin distance strategy items = Evaluated (deliver results (runAhead distance results))
  where
    results = map (withStrategy strategy) items
    runAhead 0 rest = rest
    runAhead _ [] = []
    runAhead !count (next : rest) = next `begin` runAhead (count - 1) rest
    deliver (result : rest) (next : ahead) = next `begin` (result : deliver rest ahead)
    deliver rest _ = rest

evalTuple2, parTuple2, seqPair, parPair :: Strategy a -> Strategy b -> Strategy (a, b)
evalTuple2 onA onB (a, b) = (,) <$> onA a <*> onB b
parTuple2 onA onB = evalTuple2 (rparWith onA) (rparWith onB)
seqPair = evalTuple2
parPair = parTuple2

evalTuple3, parTuple3, seqTriple, parTriple :: Strategy a -> Strategy b -> Strategy c -> Strategy (a, b, c)
evalTuple3 onA onB onC (a, b, c) = (,,) <$> onA a <*> onB b <*> onC c
parTuple3 onA onB onC = evalTuple3 (rparWith onA) (rparWith onB) (rparWith onC)
seqTriple = evalTuple3
parTriple = parTuple3

evalTuple4, parTuple4 :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy (a, b, c, d)
evalTuple4 onA onB onC onD (a, b, c, d) = (,,,) <$> onA a <*> onB b <*> onC c <*> onD d
parTuple4 onA onB onC onD = evalTuple4 (rparWith onA) (rparWith onB) (rparWith onC) (rparWith onD)

evalTuple5, parTuple5
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy (a, b, c, d, e)
evalTuple5 onA onB onC onD onE (a, b, c, d, e) = (,,,,) <$> onA a <*> onB b <*> onC c <*> onD d <*> onE e
parTuple5 onA onB onC onD onE =
  evalTuple5 (rparWith onA) (rparWith onB) (rparWith onC) (rparWith onD) (rparWith onE)

evalTuple6, parTuple6
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy (a, b, c, d, e, f)
evalTuple6 onA onB onC onD onE onF (a, b, c, d, e, f) =
  (,,,,,) <$> onA a <*> onB b <*> onC c <*> onD d <*> onE e <*> onF f
parTuple6 onA onB onC onD onE onF =
  evalTuple6 (rparWith onA) (rparWith onB) (rparWith onC) (rparWith onD) (rparWith onE) (rparWith onF)

evalTuple7, parTuple7
  :: Strategy a -> Strategy b -> Strategy c -> Strategy d -> Strategy e -> Strategy f -> Strategy g
  -> Strategy (a, b, c, d, e, f, g)
evalTuple7 onA onB onC onD onE onF onG (a, b, c, d, e, f, g) =
  (,,,,,,) <$> onA a <*> onB b <*> onC c <*> onD d <*> onE e <*> onF f <*> onG g
parTuple7 onA onB onC onD onE onF onG =
  evalTuple7 (rparWith onA) (rparWith onB) (rparWith onC) (rparWith onD) (rparWith onE) (rparWith onF) (rparWith onG)

-- | Application that first evaluates the argument, or sparks it.
($|), ($||) :: (a -> b) -> Strategy a -> a -> b
(f $| strategy) argument = let prepared = argument `using` strategy in prepared `pseq` f prepared
(f $|| strategy) argument = let prepared = argument `using` strategy in prepared `par` f prepared

(.|), (.||) :: (b -> c) -> Strategy b -> (a -> b) -> a -> c
(f .| strategy) g = (f $| strategy) . g
(f .|| strategy) g = (f $|| strategy) . g

(-|), (-||) :: (a -> b) -> Strategy b -> (b -> c) -> a -> c
(f -| strategy) g = (g $| strategy) . f
(f -|| strategy) g = (g $|| strategy) . f

type Done = ()

demanding, sparking :: a -> Done -> a
demanding = flip pseq
sparking = flip par

(>|), (>||) :: Done -> Done -> Done
(>|) = seq
(>||) = par
