{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Containers that can be folded, and the functions that need nothing more of them.
module Heddle.Foldable where

import Heddle.Base hiding (concatMap, foldr)
import qualified Heddle.Base as List (concatMap, foldr)
import qualified Heddle.List as List
import Heddle.Monad
import Heddle.Monoid
import Heddle.Num

infix 4 `elem`, `notElem`

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a

  fold = foldMap id
  foldMap f = foldr (\x rest -> f x `mappend` rest) mempty
  foldMap' f = foldl' (\total x -> total <> f x) mempty
  foldr step end container = runForwards (foldMap (\x -> Forwards (step x)) container) end
  foldr' step end container = foldl (\next x !total -> next $! step x total) id container end
  foldl step start container = runBackwards (foldMap (\x -> Backwards (\total -> step total x)) container) start
  foldl' step start container = foldr (\x next total -> next $! step total x) id container start
  foldr1 step container = nonEmptyResult "foldr1" (foldr (\x rest -> Just (maybe x (step x) rest)) Nothing container)
  foldl1 step container =
    nonEmptyResult "foldl1" (foldl (\total x -> Just (maybe x (\earlier -> step earlier x) total)) Nothing container)
  toList container = build (\cons nil -> foldr cons nil container)
  null = foldr (\_ _ -> False) True
  length = foldl' (\count _ -> count + 1) 0
  elem wanted = any (== wanted)
  maximum = strictFold1 "maximum" (\best x -> if best >= x then best else x)
  minimum = strictFold1 "minimum" (\best x -> if best <= x then best else x)
  sum = foldl' (+) 0
  product = foldl' (*) 1

-- | Functions under composition, which turn 'foldMap' into 'foldr'.
newtype Forwards a = Forwards {runForwards :: a -> a}

instance Semigroup (Forwards a) where
  Forwards f <> Forwards g = Forwards (f . g)

instance Monoid (Forwards a) where
  mempty = Forwards id

-- | Functions under reverse composition, which turn 'foldMap' into 'foldl'.
newtype Backwards a = Backwards {runBackwards :: a -> a}

instance Semigroup (Backwards a) where
  Backwards f <> Backwards g = Backwards (g . f)

instance Monoid (Backwards a) where
  mempty = Backwards id

nonEmptyResult :: String -> Maybe a -> a
nonEmptyResult _ (Just result) = result
nonEmptyResult function Nothing = error (function ++ ": empty structure")

strictFold1 :: Foldable t => String -> (a -> a -> a) -> t a -> a
strictFold1 function step container = case toList container of
  [] -> nonEmptyResult function Nothing
  x : xs -> List.foldl' step x xs

instance Foldable [] where
  foldr = List.foldr
  foldl = List.foldl
  foldl' = List.foldl'
  foldr1 = List.foldr1
  foldl1 = List.foldl1
  toList xs = xs
  null = List.null
  length = List.length
  elem = List.elem
  maximum = List.maximum
  minimum = List.minimum
  sum = List.sum
  product = List.product

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr step end = maybe end (\x -> step x end)
  foldl step start = maybe start (step start)

instance Foldable (Either e) where
  foldMap = either (const mempty)
  foldr step end = either (const end) (\x -> step x end)

instance Foldable ((,) a) where
  foldMap f (_, x) = f x
  foldr step end (_, x) = step x end

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = f x `mappend` foldMap f xs
  foldr step end ~(x :| xs) = step x (List.foldr step end xs)
  foldl step start (x :| xs) = List.foldl step (step start x) xs
  foldr1 step (x :| xs) = List.foldr1 step (x : xs)
  foldl1 step (x :| xs) = List.foldl step x xs
  toList ~(x :| xs) = x : xs

-- * Folding actions

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ action container = foldr (\x rest -> action x *> rest) (pure ()) container
{-# INLINE traverse_ #-}

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ container action = traverse_ action container
{-# INLINE for_ #-}

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ action container = foldr (\x rest -> action x >> rest) (return ()) container
{-# INLINE mapM_ #-}

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ container action = mapM_ action container
{-# INLINE forM_ #-}

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ actions = foldr (*>) (pure ()) actions

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ actions = foldr (>>) (return ()) actions

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum choices = foldr (<|>) empty choices

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum choices = asum choices

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM step start container = foldr (\x next total -> step total x >>= next) return container start
{-# INLINE foldlM #-}

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM step end container = foldl (\next x total -> step x total >>= next) return container end

-- * Special folds

concat :: Foldable t => t [a] -> [a]
concat lists = List.concat (toList lists)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f container = List.concatMap f (toList container)

and, or :: Foldable t => t Bool -> Bool
and conditions = foldr (&&) True conditions
or conditions = foldr (||) False conditions

any, all :: Foldable t => (a -> Bool) -> t a -> Bool
any holds container = foldr (\x rest -> holds x || rest) False container
all holds container = foldr (\x rest -> holds x && rest) True container
{-# INLINE any #-}
{-# INLINE all #-}

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order = strictFold1 "maximumBy" (\best x -> case order best x of { GT -> best; _ -> x })
minimumBy order = strictFold1 "minimumBy" (\best x -> case order best x of { GT -> x; _ -> best })

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem unwanted container = not (elem unwanted container)

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find wanted container = foldr (\x rest -> if wanted x then Just x else rest) Nothing container
