-- error: line 6: lazy
{-# LANGUAGE GADTs #-}
data Same a b where
  Same :: Same a a
cast :: Same a b -> a -> b
cast ~Same x = x

main :: IO ()
main = return ()
