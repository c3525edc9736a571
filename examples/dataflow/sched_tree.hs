-- A binary tree of steps that do almost nothing, so that all the time goes to the scheduler.
-- Each node counts the nodes under it.
--
--   heddle run -j 2 sched_tree.hs DEPTH
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Read (readMaybe)

-- | The root is node 1, and the children of node n are 2n and 2n + 1.
treeSize :: Int -> GraphCode Int
treeSize depth = do
  nodes <- newTagCol
  sizes <- newItemCol
  let firstLeaf = 2 ^ depth :: Int
  prescribe nodes $ \node ->
    if node >= firstLeaf
      then put sizes node 1
      else do
        putt nodes (2 * node)
        putt nodes (2 * node + 1)
        left <- get sizes (2 * node)
        right <- get sizes (2 * node + 1)
        put sizes node (left + right + 1)
  initialize (putt nodes 1)
  finalize (get sizes 1)

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> print (runGraph (treeSize 8))
  Just [depth] | depth >= 0 -> print (runGraph (treeSize depth))
  _ -> die "usage: sched_tree.hs [DEPTH]"
