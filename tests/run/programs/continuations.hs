{-# LANGUAGE FlexibleContexts, RankNTypes, RecursiveDo, GeneralizedNewtypeDeriving #-}
-- Control from continuations: early exits, backtracking, coroutines, and knots tied with mfix.
import Control.Applicative
import Control.Monad.Cont
import Control.Monad.RWS
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Data.Foldable (asum)
import Data.IORef

newtype Logic m a = Logic { runLogic :: forall r. (a -> m r -> m r) -> m r -> m r }

instance Functor (Logic m) where fmap = liftM
instance Applicative (Logic m) where { pure a = Logic (\yes -> yes a); (<*>) = ap }
instance Monad (Logic m) where m >>= f = Logic $ \yes -> runLogic m (\a -> runLogic (f a) yes)
instance MonadFail (Logic m) where fail _ = empty
instance MonadPlus (Logic m)
instance MonadTrans Logic where lift m = Logic $ \yes no -> m >>= \a -> yes a no

instance Alternative (Logic m) where
  empty = Logic (\_ no -> no)
  Logic a <|> Logic b = Logic $ \yes -> a yes . b yes

split m = lift $ runLogic m (\a rest -> return (Just (a, lift rest >>= maybe empty (\(b, more) -> pure b <|> more)))) (return Nothing)

fairly a b = split a >>= maybe b (\(x, rest) -> pure x <|> fairly b rest)

observe :: Monad m => Int -> Logic m a -> m [a]
observe 0 _ = return []
observe n m = runLogic (split m) (\first _ -> maybe (return []) (\(a, rest) -> (a :) <$> observe (n - 1) rest) first) (return [])

from xs = asum (map pure xs)

queens n = foldM place [] [1 .. n]
  where
    place placed _ = do
      column <- from [1 .. n]
      lift (modify' (+ 1))
      guard (and [column /= c && abs (column - c) /= d | (d, c) <- zip [1 ..] placed])
      return (column : placed)

newtype Task a = Task (ContT () (StateT [Task ()] IO) a) deriving (Functor, Applicative, Monad, MonadCont, MonadIO)

enqueue task = Task (modify (++ [task]))
dequeue = Task get >>= \queue -> case queue of
  [] -> return ()
  task : rest -> Task (put rest) >> task
pause = callCC $ \resume -> enqueue (resume ()) >> dequeue
spawn child = callCC $ \resume -> enqueue (resume ()) >> child >> dequeue
finish = Task (gets null) >>= \done -> unless done (pause >> finish)
runTask task = let Task m = task >> finish in evalStateT (runContT m return) []

reset m = return (runCont m id)
shift f = cont (\k -> runCont (f k) id)

data Instruction = Push Int | Jump Int | JumpIfZero Int | Decrement deriving Show

emit instruction = tell [instruction] >> modify (+ 1)

assembled :: RWS Int [Instruction] Int ()
assembled = mdo
  ask >>= emit . Push
  top <- get
  emit (JumpIfZero end)
  emit Decrement
  emit (Jump top)
  end <- get
  return ()

-- A generator: each `yield` captures the rest of the walk.
data Stream a = Done | More a (Stream a)

yield :: a -> Cont (Stream a) ()
yield x = shift (\rest -> return (More x (rest ())))

toList :: Stream a -> [a]
toList Done = []
toList (More x rest) = x : toList rest

data Ring = Ring Char (IORef Ring)

main :: IO ()
main = do
  runStateT (observe 2 (queens 6)) 0 >>= print
  observe 7 (from [1, 3 ..] `fairly` do { Just n <- from [Just 10, Nothing, Just 20]; return n }) >>= print
  runTask $ forM_ "abc" $ \name -> spawn $ forM_ [1 .. 2] $ \i -> liftIO (putStr (name : show i ++ " ")) >> pause
  print (runCont (reset ((+) <$> shift (\k -> return (k (k 1))) <*> pure 10)) show)
  flip runContT print $ callCC $ \exit -> do
    forM_ [1 ..] $ \i -> when (i * i > 50) (exit i)
    return 0
  runMaybeT (msum [MaybeT (Nothing <$ putStrLn "first"), lift (return 'x'), undefined]) >>= print
  print (snd (evalRWS assembled 3 0))
  rec first <- Ring 'p' <$> newIORef second
      second <- Ring 'q' <$> newIORef first
  let walk 0 _ = return ""
      walk n (Ring c link) = (c :) <$> (readIORef link >>= walk (n - 1))
  walk 5 first >>= putStrLn
  print (take 4 (toList (runCont (forM_ [1 ..] (yield . (^ 2))) (const Done))))
