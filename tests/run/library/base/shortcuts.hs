-- The functions that take a shortcut through evaluated lists give the same answers, and are as lazy, as GHC's.
import Data.Char
import Data.List
import Data.Ord
import Probe
import Text.Read

data Card = Joker | Card {rank :: Int, suit :: Char} deriving (Eq, Ord, Show)

-- Looks like an Int to the runtime, but only its tens count.
newtype Roughly = Roughly Int deriving (Show)

instance Eq Roughly where
  a == b = compare a b == EQ

instance Ord Roughly where
  compare (Roughly a) (Roughly b) = compare (a `div` 10) (b `div` 10)

digest :: Show a => a -> Int
digest = foldl' (\total c -> (total * 31 + ord c) `mod` 1000000007) 0 . show

-- With so many of its elements evaluated.
ready :: Int -> [a] -> [a]
ready count xs = foldr seq xs (take count xs)

numbers :: [Int]
numbers = map (\n -> n `mod` 401 - 200) (take 150 (iterate (\n -> n * 75 `mod` 65537) 1))

texts :: [String]
texts = ["a", "\n", "a\n\nb\n", " a  b\tc\160d\8195e\8232 ", replicate 511 'x' ++ "\ny", replicate 512 'x' ++ " y\n", concat (replicate 200 "ab c\n")]

main :: IO ()
main = do
  probeAll "lines" [digest (map (\count -> lines (ready count (map id text))) [0, 2, 600, 2000]) | text <- texts]
  probeAll "words" [digest (map (\count -> words (ready count (map id text))) [0, 2, 600, 2000]) | text <- texts]
  probeAll "partial" [split (ready 4 text) | split <- [lines, words], text <- ["a\nbc" ++ bottom, "ab \n" ++ bottom, "a\nb " ++ [bottom, 'c'], cycle "a\n"]]
  probeAll "append" [digest (showString (ready count (take size ['a' ..])) "!") | size <- [3, 128, 129], count <- [0, 3, 200]]
  probeAll "partial append" (zipWith showString [ready 4 "abcd", ready 4 ("abcd" ++ bottom), ready 3 ['a', 'b', 'c', bottom], ready 9 (cycle "ab")] [bottom, "e", "e", bottom])
  probeAll "sort" [digest (sort numbers), digest (sort (map show numbers)), digest (sort (zip (map even numbers) numbers)), digest (sort (map Down numbers))]
  probeAll "sort" [digest (sort (map ((^ 11) . toInteger) numbers)), digest (sort (0 : map ((/ 8) . fromIntegral) numbers ++ [-0, 1 / 0, 1e300, 0 :: Double]))]
  probeAll "sort" [digest (sort [if n > 150 then Joker else Card (n `mod` 5) (chr (n + 300)) | n <- numbers]), digest (sort [replicate 300 'x' ++ show n | n <- numbers])]
  probeAll "stable" [digest (sortBy order (zip (map (`mod` 40) numbers) numbers)) | order <- [comparing fst, comparing snd, flip (comparing fst), flip compare, comparing (abs . snd), \_ _ -> EQ]]
  probeAll "stable" [digest (sortOn abs numbers), digest (sortOn (Down . (`div` 7)) numbers), digest (sortOn (length . show) numbers)]
  probe "long" (digest (take 900 (drop 50 (map snd (sortBy (comparing ((`mod` 7) . fst)) (zip (cycle numbers) [1 .. 4200 :: Int]))))))
  -- No neighbours tie, so the guess is tried, and only checking it shows that it is wrong.
  probe "wrong guess" (digest (sort (map Roughly (concat [[19 - n, 39 - n, n] | n <- [0 .. 9]]))))
  probe "lazy fields" (digest (map fst (sort [(n, bottom :: ()) | n <- nub numbers])), digest (map (take 2) (sort [n : cycle [0] | n <- nub numbers])))
  probeAll "undefined" [sort (numbers ++ bottom), sort (numbers ++ [bottom])]
  probeAll "read" (map readMaybe ["[1,-2]", " [ 1 , 2 ] \n", "[]", "[1,]", "[1 2]", "[1.5]", "[0x10]", "[(1)]", "[1]x", "[- 1]", "[1e1]"] :: [Maybe [Int]])
  probeAll "read" (map readMaybe ["(1,2.5)", "(1,2.5e-3 )", "(1,2e+1)", "(1,2.)", "(1,2.e1)", "(1,2-1)", "(1,-0)", "(1,2,3)", "((1,2))", "(1,1e999)"] :: [Maybe (Int, Double)])
  probe "read" (read "[[1],[2,3]]" :: [[Integer]], read "[(1,2,3)]" :: [(Int, Word, Double)], read "[123456789012345678901234567890]" :: [Integer])
