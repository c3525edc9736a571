{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | The Prelude's list functions, at lists only. "Heddle.Foldable" generalises the folds.
module Heddle.List where

import Heddle.Base
import Heddle.Num

infixl 9 !!
infix 4 `elem`, `notElem`

emptyListError :: String -> a
emptyListError function = error ("Prelude." ++ function ++ ": empty list")
{-# NOINLINE emptyListError #-}

-- * Ends

head, last :: [a] -> a
head (x : _) = x
head [] = emptyListError "head"
last [] = emptyListError "last"
last (first : rest) = go first rest
  where
    go x [] = x
    go _ (x : xs) = go x xs

tail, init :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyListError "tail"
init [] = emptyListError "init"
init (first : rest) = go first rest
  where
    go _ [] = []
    go x (y : ys) = x : go y ys

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

null :: [a] -> Bool
null [] = True
null _ = False

length :: [a] -> Int
length list = go 0 list
  where
    go :: Int -> [b] -> Int
    go !count [] = count
    go !count (_ : xs) = go (count + 1) xs

(!!) :: [a] -> Int -> a
list !! position
  | position < 0 = error "Prelude.!!: negative index"
  | otherwise = go list position
  where
    go :: [b] -> Int -> b
    go [] !_ = error "Prelude.!!: index too large"
    go (x : xs) n = if n == 0 then x else go xs (n - 1)

-- * Folds

foldl, foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl step start list = go start list
  where
    go total [] = total
    go total (x : xs) = go (step total x) xs
foldl' step start list = go start list
  where
    go !total [] = total
    go !total (x : xs) = go (step total x) xs
{-# INLINE foldl #-}
{-# INLINE foldl' #-}

foldl1, foldl1', foldr1 :: (a -> a -> a) -> [a] -> a
foldl1 step (x : xs) = foldl step x xs
foldl1 _ [] = emptyListError "foldl1"
foldl1' step (x : xs) = foldl' step x xs
foldl1' _ [] = emptyListError "foldl1'"
foldr1 _ [] = emptyListError "foldr1"
foldr1 step (first : rest) = go first rest
  where
    go x [] = x
    go x (y : ys) = step x (go y ys)

sum, product :: Num a => [a] -> a
sum xs = foldl' (+) 0 xs
product xs = foldl' (*) 1 xs

maximum, minimum :: Ord a => [a] -> a
maximum [] = emptyListError "maximum"
maximum (x : xs) = foldl' max x xs
minimum [] = emptyListError "minimum"
minimum (x : xs) = foldl' min x xs

concat :: [[a]] -> [a]
concat [] = []
concat (xs : rest) = xs ++ concat rest

reverse :: [a] -> [a]
reverse xs = reverseOnto xs []

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] reversed = reversed
reverseOnto (x : xs) reversed = reverseOnto xs (x : reversed)

-- * Searching

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter wanted (x : xs) = if wanted x then x : filter wanted xs else filter wanted xs

any, all :: (a -> Bool) -> [a] -> Bool
any holds xs = foldr (\x rest -> holds x || rest) False xs
all holds xs = foldr (\x rest -> holds x && rest) True xs

elem, notElem :: Eq a => a -> [a] -> Bool
elem _ [] = False
elem wanted (x : xs) = wanted == x || elem wanted xs
notElem unwanted xs = not (elem unwanted xs)

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

-- * Scans

scanl, scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl step total list = total : case list of
  [] -> []
  x : xs -> scanl step (step total x) xs
scanl' step !total list = total : case list of
  [] -> []
  x : xs -> scanl' step (step total x) xs

scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 step (x : xs) = scanl step x xs
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 step (x : xs) = step x (head totals) : totals
  where
    totals = scanr1 step xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr step end (x : xs) = step x (head totals) : totals
  where
    totals = scanr step end xs

-- * Endless lists

iterate, iterate' :: (a -> a) -> a -> [a]
iterate step x = x : iterate step (step x)
iterate' step x = let !next = step x in x : iterate' step next

repeat :: a -> [a]
repeat x = let xs = x : xs in xs

replicate :: Int -> a -> [a]
replicate count x = if count <= 0 then [] else x : replicate (count - 1) x

cycle :: [a] -> [a]
cycle [] = emptyListError "cycle"
cycle xs = let looped = xs ++ looped in looped

-- * Sublists

take, drop :: Int -> [a] -> [a]
take count list
  | count <= 0 = []
  | otherwise = case list of
      [] -> []
      x : xs -> x : take (count - 1) xs
drop count list
  | count <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (count - 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt count list
  | count <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      x : xs -> let (front, back) = splitAt (count - 1) xs in (x : front, back)

takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile holds (x : xs) = if holds x then x : takeWhile holds xs else []
dropWhile _ [] = []
dropWhile holds list@(x : xs) = if holds x then dropWhile holds xs else list

span, break :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span holds list@(x : xs)
  | holds x = let (front, back) = span holds xs in (x : front, back)
  | otherwise = ([], list)
break _ [] = ([], [])
break ends list@(x : xs)
  | ends x = ([], list)
  | otherwise = let (front, back) = break ends xs in (x : front, back)

-- * Zips

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip = foldr (\(x, y) ~(xs, ys) -> (x : xs, y : ys)) ([], [])

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 = foldr (\(x, y, z) ~(xs, ys, zs) -> (x : xs, y : ys, z : zs)) ([], [], [])

-- * Twins for fusion: see 'mapFused'

lengthFused :: [a] -> Int
lengthFused xs = foldr (\_ next !count -> next (count + 1)) id xs 0

foldlFused, foldl'Fused :: (b -> a -> b) -> b -> [a] -> b
foldlFused step start xs = foldr (\x next total -> next (step total x)) id xs start
foldl'Fused step start xs = foldr (\x next !total -> next (step total x)) id xs start

maximumFused, minimumFused :: Ord a => [a] -> a
maximumFused xs = foldr (keepBetter max) (bestOf "maximum") xs False undefined
minimumFused xs = foldr (keepBetter min) (bestOf "minimum") xs False undefined

-- | The state of these folds is whether there has been an element, and the best one if so.
keepBetter :: (a -> a -> a) -> a -> (Bool -> a -> a) -> Bool -> a -> a
keepBetter better = \x next found best -> next True $! if found then better best x else x

bestOf :: String -> Bool -> a -> a
bestOf function found best = if found then best else emptyListError function

reverseFused :: [a] -> [a]
reverseFused xs = foldr (\x next reversed -> next (x : reversed)) id xs []

elemFused :: Eq a => a -> [a] -> Bool
elemFused wanted xs = foldr (\x rest -> wanted == x || rest) False xs

concatFused :: [[a]] -> [a]
concatFused lists = build (\cons nil -> foldr (\xs rest -> foldr cons rest xs) nil lists)

filterFused, takeWhileFused :: (a -> Bool) -> [a] -> [a]
filterFused wanted xs = build (\cons nil -> foldr (\x rest -> if wanted x then cons x rest else rest) nil xs)
takeWhileFused holds xs = build (\cons nil -> foldr (\x rest -> if holds x then cons x rest else nil) nil xs)

iterateFused :: (a -> a) -> a -> [a]
iterateFused step first = build (\cons _ -> let go x = cons x (go (step x)) in go first)

replicateFused :: Int -> a -> [a]
replicateFused count x = build (\cons nil -> let go left = if left <= 0 then nil else cons x (go (left - 1)) in go count)

takeFused :: Int -> [a] -> [a]
takeFused count xs = build $ \cons nil ->
  let keep x next !left = cons x (if left <= 1 then nil else next (left - 1))
  in if count <= 0 then nil else foldr keep (const nil) xs count

zipFused :: [a] -> [b] -> [(a, b)]
zipFused xs ys = zipWithFused (,) xs ys

zipWithFused :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWithFused f xs ys = build $ \cons nil ->
  let pair x next others = case others of
        [] -> nil
        y : later -> cons (f x y) (next later)
  in foldr pair (const nil) xs ys
