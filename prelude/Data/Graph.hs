{-# LANGUAGE DeriveTraversable #-}
-- | Directed graphs as adjacency arrays, and the algorithms that follow from depth-first search.
module Data.Graph
  ( Graph, Table, Bounds, Edge, Vertex, Tree (..), Forest
  , buildG, graphFromEdges, graphFromEdges', transposeG, vertices, edges, outdegree, indegree
  , dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , SCC (..), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs
  ) where

import Control.DeepSeq (NFData (..))
import Control.Monad.ST
import Data.Array
import Data.Array.ST (STUArray, newArray, readArray, writeArray)
import Data.Foldable (toList)
import Data.List (sortOn)
import Data.Maybe (mapMaybe)
import Data.Tree
import Data.Tuple (swap)

type Vertex = Int

type Table a = Array Vertex a

type Graph = Array Vertex [Vertex]

type Edge = (Vertex, Vertex)

type Bounds = (Vertex, Vertex)

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(from, to) | (from, targets) <- assocs graph, to <- targets]

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

transposeG, undirected :: Graph -> Graph
transposeG graph = buildG (bounds graph) (map swap (edges graph))
undirected graph = buildG (bounds graph) (edges graph ++ map swap (edges graph))

outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

-- | Numbers the nodes in order of their keys. Edges to unknown keys are dropped.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, targets) -> mapMaybe vertexOf targets) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortOn keyOf nodes)
    keyOf (_, key, _) = key
    vertexOf key = uncurry search (bounds table)
      where
        search low high
          | low > high = Nothing
          | otherwise = case compare key (keyOf (table ! middle)) of
              LT -> search low (middle - 1)
              GT -> search (middle + 1) high
              EQ -> Just middle
          where middle = (low + high) `div` 2

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = case graphFromEdges nodes of (graph, nodeOf, _) -> (graph, nodeOf)

-- | The trees that a depth-first search finds from each starting vertex in turn.
dfs :: Graph -> [Vertex] -> [Tree Vertex]
dfs graph starts = runST (newArray (bounds graph) False >>= \visited -> explore visited starts)
  where
    explore :: STUArray s Vertex Bool -> [Vertex] -> ST s [Tree Vertex]
    explore _ [] = return []
    explore visited (vertex : rest) = do
      seen <- readArray visited vertex
      if seen
        then explore visited rest
        else do
          writeArray visited vertex True
          children <- explore visited (graph ! vertex)
          (Node vertex children :) <$> explore visited rest

dff, components, scc :: Graph -> [Tree Vertex]
dff graph = dfs graph (vertices graph)
components = dff . undirected
scc graph = dfs graph (topSort (transposeG graph))

topSort, reverseTopSort :: Graph -> [Vertex]
topSort = foldl finish [] . dff
  where finish finished (Node vertex children) = vertex : foldl finish finished children
reverseTopSort = reverse . topSort

reachable :: Graph -> Vertex -> [Vertex]
reachable graph start = concatMap flatten (dfs graph [start])

path :: Graph -> Vertex -> Vertex -> Bool
path graph from to = to `elem` reachable graph from

-- | The biconnected components of an undirected graph, as trees that branch at the cut vertices.
bcc :: Graph -> [Tree [Vertex]]
bcc graph = [Node (root : members) below | Node root children <- forest, (_, Node members below) <- map block children]
  where
    forest = dff graph
    discovered = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    -- The earliest vertex that the subtree has an edge to, and the component that its root belongs to.
    block (Node vertex children) = (earliest, Node (vertex : concatMap rootLabel joined) (concatMap hanging blocks))
      where
        blocks = map block children
        earliest = minimum (map (discovered !) (vertex : graph ! vertex) ++ map fst blocks)
        escapes low = low < discovered ! vertex
        joined = [tree | (low, tree) <- blocks, escapes low]
        hanging (low, Node members below) = if escapes low then below else [Node (vertex : members) below]

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex] deriving (Eq, Show, Read, Functor, Foldable, Traversable)

instance NFData vertex => NFData (SCC vertex) where
  rnf = rnf . flattenSCC

flattenSCC :: SCC vertex -> [vertex]
flattenSCC = toList

flattenSCCs :: [SCC vertex] -> [vertex]
flattenSCCs = concatMap flattenSCC

-- | Each component comes after those that it has edges to.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map (fmap nodeOf . classify) (scc graph)
  where
    (graph, nodeOf) = graphFromEdges' nodes
    classify (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC vertex
    classify tree = CyclicSCC (flatten tree)
