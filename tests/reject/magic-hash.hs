-- error: line 2: MagicHash
{-# LANGUAGE MagicHash #-}

main :: IO ()
main = return ()
