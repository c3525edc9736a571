-- error: line 3: ImpredicativeTypes
{-# LANGUAGE ImpredicativeTypes #-}
identities :: [forall a. a -> a]
identities = [id]

main :: IO ()
main = return ()
