-- error: line 5: polymorphic
{-# LANGUAGE RankNTypes #-}
both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)
leak y = both (\x -> head [x, y])

main :: IO ()
main = return ()
