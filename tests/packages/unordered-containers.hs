import qualified Data.HashMap.Strict as HashMap
import qualified Data.HashSet as HashSet
import qualified Data.Text as Text

main :: IO ()
main = do
  let counts = HashMap.fromListWith (+) [(word, 1 :: Int) | word <- Text.words (Text.pack "the warp and the weft and the loom")]
      squares = HashMap.fromList [(n, n * n) | n <- [1 .. 2000 :: Int]]
      odds = foldr HashMap.delete squares [2, 4 .. 2000]
  print counts
  print (HashMap.alter (Just . maybe 0 succ) (Text.pack "loom") counts HashMap.!? Text.pack "loom")
  print (HashMap.size odds, sum odds, HashMap.lookup 1999 odds, HashMap.member 2 odds, take 5 (HashMap.keys odds))
  print (HashMap.unionWith (+) squares odds HashMap.! 3, HashMap.size (HashMap.intersection squares odds))
  print (HashMap.filter (< 30) (HashMap.adjust negate 4 squares), HashMap.difference squares squares)
  print (HashSet.fromList "heddle" <> HashSet.map succ (HashSet.fromList "abc"))
