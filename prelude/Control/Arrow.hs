{-# LANGUAGE DeriveFunctor #-}
-- | Arrows: computations with an input and an output, wired together by combinators.
module Control.Arrow
  ( Arrow (..), Kleisli (..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<)
  , ArrowZero (..), ArrowPlus (..), ArrowChoice (..), ArrowApply (..), ArrowMonad (..), ArrowLoop (..), leftApp
  ) where

import Control.Category (Category, (<<<), (>>>))
import qualified Control.Category as Category
import Control.Monad
import Control.Monad.Fix (MonadFix (..))
import Heddle.Monad (Alternative (..))

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, ^<<, <<^

class Category arrow => Arrow arrow where
  arr :: (a -> b) -> arrow a b
  first :: arrow a b -> arrow (a, c) (b, c)
  first = (*** Category.id)
  second :: arrow a b -> arrow (c, a) (c, b)
  second = (Category.id ***)
  (***) :: arrow a b -> arrow c d -> arrow (a, c) (b, d)
  f *** g = first f >>> arr swap >>> first g >>> arr swap
    where swap ~(x, y) = (y, x)
  (&&&) :: arrow a b -> arrow a c -> arrow a (b, c)
  f &&& g = arr (\a -> (a, a)) >>> f *** g

class Arrow arrow => ArrowZero arrow where
  zeroArrow :: arrow a b

class ArrowZero arrow => ArrowPlus arrow where
  (<+>) :: arrow a b -> arrow a b -> arrow a b

class Arrow arrow => ArrowChoice arrow where
  left :: arrow a b -> arrow (Either a c) (Either b c)
  left = (+++ Category.id)
  right :: arrow a b -> arrow (Either c a) (Either c b)
  right = (Category.id +++)
  (+++) :: arrow a b -> arrow c d -> arrow (Either a c) (Either b d)
  f +++ g = left f >>> arr (either Right Left) >>> left g >>> arr (either Right Left)
  (|||) :: arrow a c -> arrow b c -> arrow (Either a b) c
  f ||| g = f +++ g >>> arr (either id id)

class Arrow arrow => ArrowApply arrow where
  app :: arrow (arrow a b, a) b

class Arrow arrow => ArrowLoop arrow where
  loop :: arrow (a, feedback) (b, feedback) -> arrow a b

returnA :: Arrow arrow => arrow a a
returnA = Category.id

(^>>) :: Arrow arrow => (a -> b) -> arrow b c -> arrow a c
f ^>> next = arr f >>> next

(>>^) :: Arrow arrow => arrow a b -> (b -> c) -> arrow a c
previous >>^ f = previous >>> arr f

(<<^) :: Arrow arrow => arrow b c -> (a -> b) -> arrow a c
(<<^) = flip (^>>)

(^<<) :: Arrow arrow => (b -> c) -> arrow a b -> arrow a c
(^<<) = flip (>>^)

instance Arrow (->) where
  arr f = f
  (***) f g ~(a, b) = (f a, g b)
  (&&&) f g a = (f a, g a)

instance ArrowChoice (->) where
  f +++ g = either (Left . f) (Right . g)
  (|||) = either

instance ArrowApply (->) where
  app (f, a) = f a

instance ArrowLoop (->) where
  loop f a = let (b, feedback) = f (a, feedback) in b

-- | Functions with a monadic result, as arrows.
newtype Kleisli m a b = Kleisli {runKleisli :: a -> m b} deriving Functor

instance Applicative m => Applicative (Kleisli m a) where
  pure = Kleisli . const . pure
  Kleisli f <*> Kleisli g = Kleisli (\a -> f a <*> g a)

instance Monad m => Monad (Kleisli m a) where
  Kleisli f >>= continue = Kleisli (\a -> f a >>= \b -> runKleisli (continue b) a)

instance Alternative m => Alternative (Kleisli m a) where
  empty = Kleisli (const empty)
  Kleisli f <|> Kleisli g = Kleisli (\a -> f a <|> g a)

instance MonadPlus m => MonadPlus (Kleisli m a)

instance Monad m => Category (Kleisli m) where
  id = Kleisli return
  Kleisli g . Kleisli f = Kleisli (f >=> g)

instance Monad m => Arrow (Kleisli m) where
  arr f = Kleisli (return . f)
  first (Kleisli f) = Kleisli (\ ~(a, c) -> f a >>= \b -> return (b, c))

instance MonadPlus m => ArrowZero (Kleisli m) where
  zeroArrow = Kleisli (const mzero)

instance MonadPlus m => ArrowPlus (Kleisli m) where
  Kleisli f <+> Kleisli g = Kleisli (\a -> f a `mplus` g a)

instance Monad m => ArrowChoice (Kleisli m) where
  f +++ g = (f >>^ Left) ||| (g >>^ Right)
  Kleisli f ||| Kleisli g = Kleisli (either f g)

instance Monad m => ArrowApply (Kleisli m) where
  app = Kleisli (uncurry runKleisli)

instance MonadFix m => ArrowLoop (Kleisli m) where
  loop (Kleisli f) = Kleisli (\a -> fst <$> mfix (\result -> f (a, snd result)))

-- | An arrow with no input, as a monad.
newtype ArrowMonad arrow a = ArrowMonad (arrow () a)

instance Arrow arrow => Functor (ArrowMonad arrow) where
  fmap f (ArrowMonad action) = ArrowMonad (action >>^ f)

instance Arrow arrow => Applicative (ArrowMonad arrow) where
  pure = ArrowMonad . arr . const
  ArrowMonad f <*> ArrowMonad a = ArrowMonad (f &&& a >>^ uncurry id)

instance ArrowApply arrow => Monad (ArrowMonad arrow) where
  ArrowMonad action >>= continue = ArrowMonad (action >>> arr next >>> app)
    where next a = case continue a of ArrowMonad rest -> (rest, ())

instance ArrowPlus arrow => Alternative (ArrowMonad arrow) where
  empty = ArrowMonad zeroArrow
  ArrowMonad this <|> ArrowMonad that = ArrowMonad (this <+> that)

instance (ArrowApply arrow, ArrowPlus arrow) => MonadPlus (ArrowMonad arrow)

-- | 'left' for any arrow that has 'app'.
leftApp :: ArrowApply arrow => arrow a b -> arrow (Either a c) (Either b c)
leftApp f = arr (\input -> (either (\a -> const a ^>> f >>^ Left) (arr . const . Right) input, ())) >>> app
