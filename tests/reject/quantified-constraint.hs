-- error: line 3: QuantifiedConstraints
{-# LANGUAGE QuantifiedConstraints #-}
display :: (forall a. Show a => Show (f a)) => f Int -> String
display = show

main :: IO ()
main = return ()
