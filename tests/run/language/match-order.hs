{-# LANGUAGE BangPatterns, ViewPatterns, EmptyCase, NoMonomorphismRestriction #-}
import Control.Exception

newtype Wrapper = Wrapper Int
data Strict = Strict !Int Int

-- | Shows a value, or the name of the undefined value that it met first.
attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \(ErrorCall name) -> putStrLn ("forced " ++ name)

berry :: Bool -> Bool -> Bool -> Int
berry _ False True = 1
berry False True _ = 2
berry True _ False = 3
berry _ _ _ = 4

classify :: [Int] -> String -> String
classify [] "" = "nothing"
classify [x] _ | even x, let half = x `div` 2, half > 1 = "even" where _unused = ()
classify (0 : _) "zero" = "named"
classify whole@(reverse -> -1 : _) ('n' : _) = show whole
classify [_, _] [c] | Just n <- lookup c [('a', 1 :: Int)] = show n
classify _ _ = "other"

bangs :: Int -> Int -> Int
bangs 0 _ = 0
bangs _ !_ | False = 1
bangs !_ 5 = 5
bangs _ _ = 2

(low, high@(Just _)) = (1 :: Int, Just 'h')
(plus, times) = ((+), (*))

evens 0 = []
evens n = n : odds (n - 1)
odds 0 = []
odds n = evens (n - 1)

main :: IO ()
main = do
  mapM_ attempt [berry (error "a") False True, berry (error "a") True (error "c"), berry False True (error "c")]
  mapM_ attempt (zipWith classify [[], [4], [2], [0, 1], [3, -1], [1, 2], [1, 2]] ["", "", "", "zero", "no", "a", "b"])
  mapM_ attempt [bangs 0 (error "b"), bangs 1 (error "b"), bangs 1 5, bangs 1 6]
  attempt (case error "w" of Wrapper _ -> ())
  attempt (case error "w" of !(Wrapper _) -> ())
  attempt (case error "p" of ~(_, Just _) -> ())
  attempt ((\ ~(a, ~(Just _)) -> a) ('a', error "inner"))
  attempt (case Strict 1 (error "lazy") of Strict a _ -> a)
  attempt (map (const ()) (zipWith Strict [error "field"] [1]), Strict (error "partial") `seq` ())
  attempt (Strict (error "field") 1 `seq` ())
  attempt (let !x = error "let" :: Int in ())
  attempt (let !(_, _) = (error "a", error "b") in ())
  attempt (let (!a, b) = (error "a", 'b') in b)
  attempt (let (xs, ys) = (1 : ys, 2 : xs) in take 5 xs :: [Int])
  attempt ((case error "empty" :: Bool of {}) :: ())
  attempt [x | Just (x, True) <- [Just (1 :: Int, True), Nothing, Just (2, False)]]
  attempt (low, high, plus 1 2 :: Int, times 1.5 2 :: Double, evens (6 :: Int), odds (4 :: Double))
