{-# LANGUAGE NoImplicitPrelude #-}

-- | The classes that everything else stands on, with their instances for the built-in types.
module Heddle.Base (module Heddle.Base, module Heddle.Prim) where

import Heddle.Prim

infixr 9 .
infixr 5 ++, :|
infix 4 ==, /=, <, <=, >=, >
infixl 4 <$>, <$, <*>, <*, *>
infixr 3 &&
infixr 2 ||
infixl 1 >>, >>=
infixr 1 =<<
infixr 0 $, $!

foreign import link "Heddle.Exception.errorCall" error :: String -> a
foreign import link "Heddle.Exception.errorCall" errorWithoutStackTrace :: String -> a
foreign import link "Heddle.IO.Error.failIO" failInIO :: String -> IO a

undefined :: a
undefined = error "Prelude.undefined"

-- * Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g = \x -> f (g x)
{-# INLINE (.) #-}

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x
{-# INLINE ($) #-}

($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x
{-# INLINE ($!) #-}

-- | Hides from the optimiser that a value is needed, so that it is not computed early.
lazy :: a -> a
lazy x = x
{-# NOINLINE lazy #-}

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step = go
  where
    go x = if done x then x else go (step x)

asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- * Booleans, options and pairs

otherwise :: Bool
otherwise = True

(&&), (||) :: Bool -> Bool -> Bool
a && b = if a then b else False
a || b = if a then True else b
{-# INLINE (&&) #-}
{-# INLINE (||) #-}

not :: Bool -> Bool
not a = if a then False else True

maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x

data Either a b = Left a | Right b

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

-- * Lists

data NonEmpty a = a :| [a]

foldr :: (a -> b -> b) -> b -> [a] -> b
foldr step end list = go list
  where
    go [] = end
    go (x : xs) = step x (go xs)
{-# INLINE foldr #-}

-- | A list abstracted over its constructors, so that a 'foldr' of it need not build it.
build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []

augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment produce rest = produce (:) rest

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

(++) :: [a] -> [a] -> [a]
xs ++ ys = appendLists xs ys

-- | Three cells at a time: where they are evaluated already, the inner two need no thunk.
appendLists :: [a] -> [a] -> [a]
appendLists [] end = end
appendLists (x : xs) end = x : case xs of
  [] -> end
  y : ys -> y : case ys of
    [] -> end
    z : zs -> z : appendLists zs end

-- | '++' for where the first list is often a literal or a numeral.
appendAtOnce :: [a] -> [a] -> [a]
appendAtOnce [] ys = ys
appendAtOnce xs ys = case appendEvaluated xs ys of
  [] -> appendLists xs ys
  joined -> joined

concatMap :: (a -> [b]) -> [a] -> [b]
concatMap _ [] = []
concatMap f (x : xs) = f x ++ concatMap f xs

-- The optimiser calls @fFused@ in place of @f@ where a 'build' meets a 'foldr', and then makes no list between them.

mapFused :: (a -> b) -> [a] -> [b]
mapFused f xs = build (\cons nil -> foldr (\x rest -> cons (f x) rest) nil xs)

appendListsFused :: [a] -> [a] -> [a]
appendListsFused xs ys = foldr (:) ys xs

concatMapFused :: (a -> [b]) -> [a] -> [b]
concatMapFused f xs = build (\cons nil -> foldr (\x rest -> foldr cons rest (f x)) nil xs)

eqString :: String -> String -> Bool
eqString [] [] = True
eqString (x : xs) (y : ys) = charEqual x y && eqString xs ys
eqString _ _ = False

class IsString a where
  fromString :: String -> a

instance (a ~ Char) => IsString [a] where
  fromString text = text

-- * Equality and order

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y
    | x == y = EQ
    | x <= y = LT
    | otherwise = GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

instance Eq Int where
  (==) = intEqual
  (/=) = intNotEqual

instance Ord Int where
  compare x y = if intLess x y then LT else if intEqual x y then EQ else GT
  (<) = intLess
  (<=) = intLessOrEqual
  x > y = intLess y x
  x >= y = intLessOrEqual y x

instance Eq Char where
  (==) = charEqual
  (/=) = charNotEqual

instance Ord Char where
  compare x y = if charEqual x y then EQ else if charLess x y then LT else GT
  (<) = charLess
  (<=) = charLessOrEqual
  x > y = charLess y x
  x >= y = charLessOrEqual y x

instance Eq a => Eq [a] where
  (==) = go
    where
      go [] [] = True
      go (x : xs) (y : ys) = x == y && go xs ys
      go _ _ = False

instance Ord a => Ord [a] where
  compare = go
    where
      go [] [] = EQ
      go [] _ = LT
      go _ [] = GT
      go (x : xs) (y : ys) = case compare x y of
        EQ -> go xs ys
        unequal -> unequal

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

deriving instance Eq Bool
deriving instance Ord Bool
deriving instance Eq Ordering
deriving instance Ord Ordering
deriving instance Eq a => Eq (Maybe a)
deriving instance Ord a => Ord (Maybe a)
deriving instance (Eq a, Eq b) => Eq (Either a b)
deriving instance (Ord a, Ord b) => Ord (Either a b)
deriving instance Eq a => Eq (NonEmpty a)
deriving instance Ord a => Ord (NonEmpty a)

-- * Functors and monads

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ container = fmap (\_ -> x) container

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  (<*>) = liftA2 id
  liftA2 f x = (<*>) (fmap f x)
  x *> y = (id <$ x) <*> y
  (<*) = liftA2 const

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  first >> second = first >>= \_ -> second
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< action = action >>= f

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = concatMap (\f -> map f xs) fs
  liftA2 f xs ys = concatMap (\x -> map (f x) ys) xs
  xs *> ys = concatMap (\_ -> ys) xs

instance Monad [] where
  xs >>= f = concatMap f xs

instance MonadFail [] where
  fail _ = []

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Just f <*> option = fmap f option
  Nothing <*> _ = Nothing
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing
  Just _ *> option = option
  Nothing *> _ = Nothing

instance Monad Maybe where
  Just x >>= f = f x
  Nothing >>= _ = Nothing

instance MonadFail Maybe where
  fail _ = Nothing

instance Functor IO where
  fmap f action = action `bindIO` \x -> returnIO (f x)

instance Applicative IO where
  pure = returnIO
  function <*> argument = function `bindIO` \f -> argument `bindIO` \x -> returnIO (f x)
  liftA2 f first second = first `bindIO` \x -> second `bindIO` \y -> returnIO (f x y)
  first *> second = first `bindIO` \_ -> second

instance Monad IO where
  (>>=) = bindIO

instance MonadFail IO where
  fail = failInIO
