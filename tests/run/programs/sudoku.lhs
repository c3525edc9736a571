A literate program in the style of the early nineties: Haskell 98, wholemeal, and point-free where it can be.

> module Main (main) where
> import Data.List ((\\), transpose, minimumBy, group, sort)
> import Data.Array
> import Data.Function (on)

A grid is a matrix of digits, and a matrix is a list of rows.

> type Matrix a = [[a]]
> type Grid     = Matrix Char
> type Choices  = [Char]

> chop          :: Int -> [a] -> [[a]]
> chop n        =  takeWhile (not . null) . map (take n) . iterate (drop n)

Each of the three views is its own inverse.

> rows, columns, boxes :: Matrix a -> Matrix a
> rows          =  id
> columns       =  transpose
> boxes         =  map concat . concatMap transpose . chop 3 . map (chop 3)

> views         =  [rows, columns, boxes]

> choices       :: Grid -> Matrix Choices
> choices       =  map (map (\c -> if c == '.' then ['1'..'9'] else [c]))

> settled [_]   =  True
> settled _     =  False

Pruning removes from each cell what its neighbours have settled on.

> prune         =  foldr1 (.) [view . map reduce . view | view <- views]
>   where reduce row = [if settled cell then cell else cell \\ taken | cell <- row]
>           where taken = concat (filter settled row)

> blocked m     =  any (any null) m || or [any repeats (view m) | view <- views]
>   where repeats = any ((> 1) . length) . group . sort . filter settled

> fixpoint f x  |  x == x'    = x
>               |  otherwise  = fixpoint f x'
>               where x' = f x

> search m
>   | blocked m'             = []
>   | all (all settled) m'   = [map concat m']
>   | otherwise              = concatMap search (expand m')
>   where m' = fixpoint prune m

> expand m      =  [chop 9 (elems (cells // [(place, [c])])) | c <- options]
>   where cells            = listArray ((1,1),(9,9)) (concat m)
>         (place, options) = minimumBy (compare `on` length . snd)
>                                      (filter (not . settled . snd) (assocs cells))

Pictures are a small algebra of their own.

> infixr 5 `beside`
> infixr 4 `above`
> newtype Picture = Picture [String]

> Picture a `above`  Picture b = Picture (a ++ b)
> Picture a `beside` Picture b = Picture (zipWith (++) a b)

> class Drawable a where
>     draw      :: a -> Picture
>     drawList  :: [a] -> Picture
>     drawList  =  foldr1 above . map draw

> instance Drawable Char where
>     draw c    =  Picture [[c, ' ']]
>     drawList  =  foldr1 beside . map draw

> instance (Drawable a) => Drawable [a] where
>     draw      =  drawList

> instance (Drawable a, Drawable b) => Drawable (a, b) where
>     draw (a, b) = draw a `beside` Picture (repeat "| ") `beside` draw b

> instance Show Picture where
>     showsPrec _ (Picture ls) = foldr (.) id [showString l . showChar '\n' | l <- ls]

> puzzle        =  chop 9 "2....1.38\
>                         \........5\
>                         \.7...6...\
>                         \.......13\
>                         \.981..257\
>                         \31....8..\
>                         \9..8...2.\
>                         \.5..69784\
>                         \4..25...."

> main          =  case search (choices puzzle) of
>                    []         -> fail "no solution"
>                    (grid : _) -> putStr (show (draw (puzzle, grid)))
>                                  >> print [sum (map (read . return) row) | row <- boxes grid]
