-- error: line 6: `b`
{-# LANGUAGE GADTs #-}
data Same a b where
  Same :: Same a a
cast :: Same a b -> a -> b
cast proof x = let Same = proof in x

main :: IO ()
main = return ()
