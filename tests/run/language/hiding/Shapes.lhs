A literate module that passes on all that it imports.

> module Shapes (module Data.Tree, balanced) where
> import Data.Tree

\begin{code}
  balanced :: [a] -> Tree a
  balanced items = case splitAt (length items `div` 2) items of
    (left, x : right) -> Node (balanced left) x (balanced right)
    _ -> Leaf
\end{code}

