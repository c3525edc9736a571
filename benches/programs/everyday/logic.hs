-- Normal forms and a satisfiability search, in an old style: lists, no signatures.
import Data.List

data Formula = Atom Char | Not Formula | And Formula Formula | Or Formula Formula | Same Formula Formula
  deriving (Eq, Ord)

inward (Not (Not p)) = inward p
inward (Not (And p q)) = Or (inward (Not p)) (inward (Not q))
inward (Not (Or p q)) = And (inward (Not p)) (inward (Not q))
inward (Not (Same p q)) = inward (Same p (Not q))
inward (Same p q) = And (inward (Or (Not p) q)) (inward (Or p (Not q)))
inward (And p q) = And (inward p) (inward q)
inward (Or p q) = Or (inward p) (inward q)
inward p = p

clauses (And p q) = clauses p `union` clauses q
clauses (Or p q) = nub [c | a <- clauses p, b <- clauses q, let c = merge a b, not (trivial c)]
clauses p = [[p]]

merge [] ys = ys
merge xs [] = xs
merge (x : xs) (y : ys)
  | x < y = x : merge xs (y : ys)
  | x > y = y : merge (x : xs) ys
  | otherwise = x : merge xs ys

trivial clause = or [Not p `elem` clause | p <- clause]

opposite (Not p) = p
opposite p = Not p

models [] = 1
models formula
  | any null formula = 0
  | otherwise = sum (map (models . assume formula) [choice, opposite choice])
  where
    choice = head (minimumBy (\a b -> compare (length a) (length b)) formula)
    assume cs p = [delete (opposite p) c | c <- cs, p `notElem` c]

life cells = [cell | group@(cell : _) <- group (sort (concatMap around cells)), alive cell (length group)]
  where
    around (x, y) = [(x + dx, y + dy) | dx <- [-1 .. 1], dy <- [-1 .. 1], (dx, dy) /= (0, 0)]
    alive cell n = n == 3 || n == 2 && cell `elem` cells

main = do
  let parity = clauses (inward (foldr1 Same (map Atom ['a' .. 'k'])))
  print (length parity, models parity)
  print (length (iterate life [(1, 0), (2, 0), (0, 1), (1, 1), (1, 2)] !! 200))
