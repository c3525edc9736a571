-- error: line 3: Safe
{-# LANGUAGE Safe #-}
import Unsafe.Coerce

main :: IO ()
main = return ()
