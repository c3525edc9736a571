{-# LANGUAGE RankNTypes, TupleSections, FunctionalDependencies, FlexibleInstances #-}
-- Lenses, traversals, prisms and isomorphisms, built from functors and profunctors.
import Control.Monad.State
import Data.Char (toUpper)
import Data.Function ((&))
import Data.Functor.Const
import Data.Functor.Identity
import qualified Data.Map as Map
import Data.Monoid

type Lens s t a b = forall f. Functor f => (a -> f b) -> s -> f t
type Lens' s a = Lens s s a a
type Traversal s t a b = forall f. Applicative f => (a -> f b) -> s -> f t
type Prism s t a b = forall p f. (Choice p, Applicative f) => p a (f b) -> p s (f t)
type Iso s a = forall p f. (Profunctor p, Functor f) => p a (f a) -> p s (f s)
type Getting r s a = (a -> Const r a) -> s -> Const r s
type Setter s t a b = (a -> Identity b) -> s -> Identity t

class Profunctor p where dimap :: (a -> b) -> (c -> d) -> p b c -> p a d
class Profunctor p => Choice p where right' :: p a b -> p (Either c a) (Either c b)
instance Profunctor (->) where dimap f g h = g . h . f
instance Choice (->) where right' = fmap

newtype Tagged a b = Tagged { untag :: b }
instance Profunctor Tagged where dimap _ g = Tagged . g . untag
instance Choice Tagged where right' = Tagged . Right . untag

lens :: (s -> a) -> (s -> b -> t) -> Lens s t a b
lens look change f s = change s <$> f (look s)

prism :: (b -> t) -> (s -> Either t a) -> Prism s t a b
prism make match = dimap match (either pure (fmap make)) . right'

iso :: (s -> a) -> (a -> s) -> Iso s a
iso there back = dimap there (fmap back)

infixl 8 ^., ^.., ^?
infixr 4 %~, .~
infix 4 +=

s ^. l = getConst (l Const s)
s ^.. l = appEndo (getConst (l (Const . Endo . (:)) s)) []

(^?) :: s -> Getting (First a) s a -> Maybe a
s ^? l = getFirst (getConst (l (Const . First . Just) s))

(%~) :: Setter s t a b -> (a -> b) -> s -> t
l %~ f = runIdentity . l (Identity . f)
l .~ b = l %~ const b

(+=) :: (MonadState s m, Num a) => Setter s s a a -> a -> m ()
l += n = modify (l %~ (+ n))

review p = runIdentity . untag . p . Tagged . Identity

zoom :: Monad m => Lens' s a -> StateT a m r -> StateT s m r
zoom l inner = StateT $ \s -> fmap (\a -> s & l .~ a) <$> runStateT inner (s ^. l)

class Second s t a b | s -> a, t -> b, s b -> t, t a -> s where _2 :: Lens s t a b
instance Second (x, a) (x, b) a b where _2 f (x, a) = (x,) <$> f a
instance Second (x, a, y) (x, b, y) a b where _2 f (x, a, y) = (x,,y) <$> f a

_Just :: Prism (Maybe a) (Maybe b) a b
_Just = prism Just (maybe (Left Nothing) Right)

both :: Traversal (a, a) (b, b) a b
both f (x, y) = (,) <$> f x <*> f y

at :: Ord k => k -> Lens' (Map.Map k v) (Maybe v)
at k = lens (Map.lookup k) (\m v -> Map.alter (const v) k m)

filtered test f a = if test a then f a else pure a

data Unit p = Unit { _name :: String, _health :: Int, _place :: p } deriving Show
data Game = Game { _units :: Map.Map Int (Unit (Double, Double)), _turn :: Int } deriving Show

name :: Lens' (Unit p) String
name = lens _name (\u n -> u { _name = n })
health f u = (\h -> u { _health = h }) <$> f (_health u)
place :: Lens (Unit p) (Unit q) p q
place = lens _place (\u p -> u { _place = p })
units :: Lens' Game (Map.Map Int (Unit (Double, Double)))
units = lens _units (\g u -> g { _units = u })
turn :: Lens' Game Int
turn = lens _turn (\g t -> g { _turn = t })

newtype Stored s a = Stored { stored :: Lens' s a }

main = do
  let game = Game (Map.fromList [(1, Unit "ant" 3 (0, 1)), (2, Unit "bee" 9 (2, 2))]) 0
  print (game ^? units . at 2 . _Just . name, game ^? units . at 5 . _Just . name, game ^.. units . traverse . place . both)
  print ((1, "two", 3) & _2 %~ length, ('a', ('b', Just 1)) & _2 . _2 . _Just .~ "new", review (_Just . _Just) 'r')
  print (Unit "cat" 1 () & place .~ "here" & name . iso reverse reverse %~ (\(c : cs) -> toUpper c : cs))
  print [Unit "dog" 4 7 ^. stored l | l <- [Stored health, Stored place]]
  final <- flip execStateT game $ replicateM_ 2 $ do
    turn += 1
    units . traverse . filtered ((> 5) . _health) . health += -4
    zoom (units . at 1) $ do { _Just . place . _2 += 0.5; get >>= lift . print }
  print final
