import Control.Monad.Par

main :: IO ()
main = runParIO doubled >>= print
  where
    doubled = do
      left <- new
      right <- new
      fork (get left >>= put right . (* 2))
      fork (put left (21 :: Int))
      get right
