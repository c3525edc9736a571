-- A waiting frame holds a thunk, which is evaluated between the two collections that make the frame old.
import Control.Exception
import Control.Monad
import Data.IORef

churn :: Int -> IO ()
churn count = newIORef [] >>= \ref -> forM_ [1 .. count] (\i -> writeIORef ref [i, i, i])
{-# NOINLINE churn #-}

forceMidway :: Int -> [Int] -> IO ()
forceMidway delay list = churn delay >> evaluate (length list) >> churn 100000
{-# NOINLINE forceMidway #-}

hold :: Int -> IO Int
hold delay = do
  let list = [delay .. delay + 3]
  forceMidway delay list
  return $! sum list - 4 * delay
{-# NOINLINE hold #-}

main :: IO ()
main = mapM hold [2000, 4000 .. 20000] >>= print
