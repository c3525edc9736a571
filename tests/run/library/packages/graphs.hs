{-# LANGUAGE FlexibleInstances #-}
-- Every function of Data.Graph and Data.Tree.
import Data.Array (Array)
import Data.Graph (Edge, Graph, SCC, Vertex)
import qualified Data.Graph as Graph
import Data.Tree (Forest, Tree (..))
import qualified Data.Tree as Tree
import Probe

instance Sample Graph where
  samples = [("(graph " ++ name ++ ")", Graph.buildG (0, 5) (pairs (map (`mod` 6) ends))) | (name, ends) <- samples]
    where pairs ends = zip ends (drop 1 ends) ++ zip (drop 3 ends) ends

instance Sample a => Sample (Tree a) where
  samples = [("(tree " ++ name ++ ")", grow root rest) | (name, (root, rest)) <- samples]
    where
      grow root rest = Node root [grow first others | first : others <- halves rest]
      halves items = [take (length items `div` 2) items, drop (length items `div` 2) items]

main :: IO ()
main = do
  probe "Graph.bcc" (Graph.bcc :: Graph -> Forest [Vertex])
  probe "Graph.components" (Graph.components :: Graph -> Forest Vertex)
  probe "Graph.dff" (Graph.dff :: Graph -> Forest Vertex)
  probe "Graph.edges" (Graph.edges :: Graph -> [Edge])
  probe "Graph.indegree" (Graph.indegree :: Graph -> Array Vertex Int)
  probe "Graph.outdegree" (Graph.outdegree :: Graph -> Array Vertex Int)
  probe "Graph.reverseTopSort" (Graph.reverseTopSort :: Graph -> [Vertex])
  probe "Graph.scc" (Graph.scc :: Graph -> Forest Vertex)
  probe "Graph.stronglyConnComp" (Graph.stronglyConnComp :: [(Int, Int, [Int])] -> [SCC Int])
  probe "Graph.stronglyConnCompR" (Graph.stronglyConnCompR :: [(Int, Int, [Int])] -> [SCC (Int, Int, [Int])])
  probe "Graph.topSort" (Graph.topSort :: Graph -> [Vertex])
  probe "Graph.transposeG" (Graph.transposeG :: Graph -> Graph)
  probe "Graph.vertices" (Graph.vertices :: Graph -> [Vertex])
  probe "Tree.drawForest" (Tree.drawForest :: [Tree String] -> String)
  probe "Tree.drawTree" (Tree.drawTree :: Tree String -> String)
  probe "Tree.flatten" (Tree.flatten :: Tree Int -> [Int])
  probe "Tree.foldTree" (Tree.foldTree :: (Int -> [Int] -> Int) -> Tree Int -> Int)
  probe "Tree.levels" (Tree.levels :: Tree Int -> [[Int]])
  probe "reachable" (\graph start -> Graph.reachable graph (start `mod` 6))
  probe "path" (\graph from to -> Graph.path graph (from `mod` 6) (to `mod` 6))
  probe "tree bind" ((>>=) :: Tree Int -> (Int -> Tree Int) -> Tree Int)
  probe "tree apply" ((\left right -> (,) <$> left <*> right) :: Tree Int -> Tree Bool -> Tree (Int, Bool))
  probe "breadth first" (\size -> Tree.unfoldTreeM_BF (\n -> ([n], (n, [n `div` 2 | n > 1] ++ [n - 3 | n > 3]))) (size `mod` 9 :: Int))
