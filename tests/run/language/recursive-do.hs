{-# LANGUAGE RecursiveDo #-}
-- `mdo` ties only the knots that it must, so a statement after one may be strict in what it binds.
import Control.Monad.State
import Data.IORef

data Node = Node {label :: Char, next :: IORef Node}

ring :: IO Node
ring = do
  rec first <- Node 'a' <$> newIORef second
      second <- Node 'b' <$> newIORef third
      let name = succ (label second)
      third <- Node name <$> newIORef first
  return first

walk :: Int -> Node -> IO String
walk 0 _ = return ""
walk steps node = (label node :) <$> (walk (steps - 1) =<< readIORef (next node))

assemble :: State Int [String]
assemble = mdo
  let emit text = state (\address -> ((address, text), address + 1))
  (start, first) <- emit ("jump " ++ show end)
  (_, second) <- emit "halt"
  (end, third) <- emit ("jump " ++ show start)
  return [first, second, third]

main :: IO ()
main = mdo
  putStrLn =<< walk 7 =<< ring
  ones <- return (1 : twos)
  twos <- return (2 : ones)
  print (take 5 ones)
  alone <- return ('x' : alone)
  when (head alone == 'x') (print (evalState assemble 10))
  print (fmap (take 3) (mdo {xs <- Just (0 : map (+ 1) xs); return xs}))
