{-# LANGUAGE ExistentialQuantification, RankNTypes, BangPatterns, BlockArguments, LambdaCase #-}
-- Composable folds, streams with hidden state, and pipes as a monad transformer.
import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Writer
import Data.List (foldl')
import Data.Void

data Fold a b = forall s. Fold (s -> a -> s) s (s -> b)
data Pair a b = Pair !a !b

instance Functor (Fold a) where fmap f (Fold step start done) = Fold step start (f . done)

instance Applicative (Fold a) where
  pure b = Fold const () (const b)
  Fold f s p <*> Fold g t q = Fold (\(Pair x y) a -> Pair (f x a) (g y a)) (Pair s t) (\(Pair x y) -> p x (q y))

instance Num b => Num (Fold a b) where
  (+) = liftA2 (+); (*) = liftA2 (*); (-) = liftA2 (-)
  abs = fmap abs; signum = fmap signum; fromInteger = pure . fromInteger

instance Fractional b => Fractional (Fold a b) where
  (/) = liftA2 (/)
  fromRational = pure . fromRational

fold (Fold step start done) = done . foldl' step start

totalOf :: Num b => (a -> b) -> Fold a b
totalOf f = Fold (\s a -> s + f a) 0 id

variance :: Fractional a => Fold a a
variance = mean (^ 2) - mean id ^ 2 where mean f = totalOf f / totalOf (const 1)

data Step s a = Done | Skip s | Yield a s
data Stream a = forall s. Stream { next :: s -> Step s a, seed :: s, label :: String }

range lo hi = Stream { next = \i -> if i > hi then Done else Yield i (i + 1), seed = lo, label = "range" }

keep :: (a -> Maybe b) -> Stream a -> Stream b
keep f Stream { next = step, seed = s, label = l } = Stream go s ("keep " ++ l)
  where
    go state = case step state of
      Done -> Done
      Skip t -> Skip t
      Yield a t -> maybe (Skip t) (`Yield` t) (f a)

nested :: (a -> Stream b) -> Stream a -> Stream b
nested f (Stream outer s l) = Stream go (s, Nothing) ("nested " ++ l)
  where
    go (t, Nothing) = case outer t of
      Done -> Done
      Skip u -> Skip (u, Nothing)
      Yield a u -> Skip (u, Just (f a))
    go (t, Just (Stream inner i name)) = case inner i of
      Done -> Skip (t, Nothing)
      Skip j -> Skip (t, Just (Stream inner j name))
      Yield b j -> Yield b (t, Just (Stream inner j name))

drain :: Fold a b -> Stream a -> b
drain (Fold add zero done) (Stream step s _) = loop zero s
  where loop !total t = case step t of { Done -> done total; Skip u -> loop total u; Yield a u -> loop (add total a) u }

data Machine i o m r = Stop r | Give o (Machine i o m r) | Take (i -> Machine i o m r) | Effect (m (Machine i o m r))
newtype Pipe i o m a = Pipe { unPipe :: forall r. (a -> Machine i o m r) -> Machine i o m r }

instance Functor (Pipe i o m) where fmap f p = Pipe \k -> unPipe p (k . f)
instance Applicative (Pipe i o m) where { pure a = Pipe ($ a); (<*>) = ap }
instance Monad (Pipe i o m) where Pipe p >>= f = Pipe \k -> p \a -> unPipe (f a) k
instance MonadTrans (Pipe i o) where lift m = Pipe \k -> Effect (liftM k m)
instance MonadIO m => MonadIO (Pipe i o m) where liftIO = lift . liftIO

give o = Pipe \k -> Give o (k ())
await = Pipe Take

infixr 2 >->
up >-> down = Pipe \k ->
  let pull u = \case
        Stop r -> k r
        Give o d -> Give o (pull u d)
        Effect m -> Effect (pull u <$> m)
        Take f -> push f u
      push f = \case
        Stop r -> k r
        Give x u -> pull u (f x)
        Effect m -> Effect (push f <$> m)
        Take g -> Take (push f . g)
  in pull (unPipe up Stop) (unPipe down Stop)

run :: Monad m => Pipe () Void m r -> m r
run p = go (unPipe p Stop)
  where go = \case { Stop r -> pure r; Give o _ -> absurd o; Take f -> go (f ()); Effect m -> m >>= go }

primes = await >>= \p -> give p >> (forever (await >>= \n -> when (n `mod` p /= 0) do give n) >-> primes)

main :: IO ()
main = do
  print (fold ((,) <$> variance <*> totalOf round) [2, 4, 4, 4, 5, 5, 7, 9.5])
  let odds = nested (range 1) (keep (\n -> n <$ guard (odd n)) (range 1 99))
  print (label odds, drain (totalOf id) odds)
  run $ mapM_ give [2 ..] >-> primes >-> replicateM_ 3 do replicateM 5 await >>= liftIO . print
  print . runWriter . run $ ("ran dry" <$ mapM_ give "abc") >-> forever do await >>= \c -> lift (tell [c, c])
