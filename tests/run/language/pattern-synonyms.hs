{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

pattern Origin :: (Int, Int)
pattern Origin = (0, 0)

pattern Both a b = Just (a, b)

pattern Head :: a -> [a]
pattern Head x <- x : _

infixl 5 :>
pattern (:>) :: [a] -> a -> [a]
pattern xs :> x <- (unsnoc -> Just (xs, x)) where
  xs :> x = xs ++ [x]

pattern Even :: Integral n => n -> n
pattern Even half <- ((`divMod` 2) -> (half, 0)) where
  Even half = 2 * half

unsnoc :: [a] -> Maybe ([a], a)
unsnoc [] = Nothing
unsnoc xs = Just (init xs, last xs)

describe :: [(Int, Int)] -> String
describe (Head Origin) = "starts at the origin"
describe (_ :> (Even x, _) :> Origin) = "returns from " ++ show x
describe _ = "wanders"

main :: IO ()
main = do
  mapM_ (putStrLn . describe) [[Origin], [] :> (1, 1) :> (Even 4, 1) :> Origin, [(3, 1), Origin], []]
  print [(b, a) | Both a b <- [Both 'a' True, Nothing]]
