-- error: line 3: Safe
{-# LANGUAGE Safe #-}
import Control.Monad.ST.Unsafe

main :: IO ()
main = return ()
