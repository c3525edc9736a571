{-# LANGUAGE ImplicitParams, ConstraintKinds, RankNTypes #-}
import Data.List (sortBy)

type Ordered a = (?order :: a -> a -> Ordering)

sorted :: Ordered a => [a] -> [a]
sorted = sortBy ?order

-- Its type is inferred, with both parameters.
pad text = replicate (?width - length text) ?filler ++ text

depth :: (?level :: Int) => Int -> [Int]
depth 0 = [?level]
depth n = ?level : (let ?level = ?level * 2 in depth (n - 1))

withName :: ((?name :: String) => a) -> a
withName x = x where ?name = "warp"

main :: IO ()
main = do
  print (let ?order = flip compare in sorted [1, 3, 2 :: Int])
  let ?width = 5
      ?filler = '.'
  putStrLn (pad "ab")
  let ?width = 3
  putStrLn (pad "ab")
  print (let ?level = 1 in depth 4)
  let ?x = 1 :: Int
  let function () = ?x
      constant = ?x
  print (let ?x = 2 in (function (), constant))
  print (let { ?x = ?width; ?width = ?x } in (?x, ?width))
  print [?x + n | n <- [1, 2], let ?x = 10 * n]
  putStrLn (withName (reverse ?name))
