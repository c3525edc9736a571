-- error: line 3: PartialTypeSignatures
{-# LANGUAGE PartialTypeSignatures #-}
twice :: Int -> _
twice x = 2 * x

main :: IO ()
main = return ()
