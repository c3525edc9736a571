{-# LANGUAGE BangPatterns, UnicodeSyntax, MultiWayIf, StrictData #-}
-- Scientific style: strict vectors, strategies, divide and conquer with par, and workers with async.
import Control.Concurrent.Async
import Control.DeepSeq
import Control.Parallel
import Control.Parallel.Strategies
import Data.Complex
import Data.List (foldl', mapAccumL, zipWith3)
import Numeric (showFFloat)
import Text.Printf

data V a = V a a a deriving (Eq, Show)

instance Functor V where fmap f (V x y z) = V (f x) (f y) (f z)
instance Applicative V where
  pure x = V x x x
  V f g h <*> V x y z = V (f x) (g y) (h z)
instance Foldable V where foldr f end (V x y z) = f x (f y (f z end))
instance NFData a ⇒ NFData (V a) where rnf = foldr deepseq ()

infixl 6 ⊕, ⊖
infixr 7 ·

(⊕), (⊖) ∷ (Applicative f, Num a) ⇒ f a → f a → f a
u ⊕ v = (+) <$> u <*> v
u ⊖ v = u ⊕ (-1) · v
k · v = fmap (k *) v
{-# INLINE (·) #-}

norm v = sqrt (sum ((^ 2) <$> v))
{-# SPECIALISE norm ∷ V Double → Double #-}

data Body = Body { mass ∷ {-# UNPACK #-} !Double, position, velocity ∷ V Double }

instance NFData Body where rnf (Body m p v) = rnf (m, p, v)

advance δt bodies = map move bodies `using` parListChunk 2 rdeepseq
  where
    move body@(Body _ p v) = let v' = v ⊕ δt · pull p in body { position = p ⊕ δt · v', velocity = v' }
    pull p = foldl' (⊕) (pure 0) [(m / norm d ^ 3) · d | Body m q _ ← bodies, q /= p, let d = q ⊖ p]

energy bodies = kinetic `par` (potential `pseq` kinetic - potential)
  where
    kinetic = sum [m * norm v ^ 2 / 2 | Body m _ v ← bodies]
    potential = sum [mass a * mass b / norm (position a ⊖ position b) | (i, a) ← zip [1 ..] bodies, b ← drop i bodies]

system = Body 100 (pure 0) (pure 0) : zipWith3 planet [1, 0.5, 0.1] [2, 5, 9] [0, 2 * pi / 3 ..]
  where planet m r θ = Body m (r · V (cos θ) (sin θ) 0) (sqrt (100 / r) · V (-sin θ) (cos θ) 0.01)

divideAndConquer ∷ NFData b ⇒ Int → (a → Either b (a, a)) → (b → b → b) → a → b
divideAndConquer depth divide combine = go depth
  where
    go d problem = case divide problem of
      Left answer → answer
      Right (l, r)
        | d <= 0 → combine (go 0 l) (go 0 r)
        | otherwise → runEval (combine <$> rparWith rdeepseq (go (d - 1) l) <*> rdeepseq (go (d - 1) r))

fft ∷ [Complex Double] → [Complex Double]
fft = divideAndConquer 2 halves butterfly
  where
    halves [x] = Left [x]
    halves xs = Right (foldr (\x ~(a, b) → (x : b, a)) ([], []) xs)
    butterfly evens odds = zipWith (+) evens turned ++ zipWith (-) evens turned
      where turned = [cis (-pi * k / fromIntegral (length odds)) * x | (k, x) ← zip [0 ..] odds]

simpson f = divideAndConquer 3 refine (+)
  where
    refine (a, b) | abs (rule a m + rule m b - rule a b) < 1e-9 = Left (rule a b)
                  | otherwise = Right ((a, m), (m, b))
      where m = (a + b) / 2
    rule a b = (b - a) / 6 * (f a + 4 * f ((a + b) / 2) + f b)

escape c = go 0 0
  where
    go !n !z = if | n == 30 → '#'
                  | magnitude z > 2 → " .:-=+*" !! min 6 (n `div` 2)
                  | otherwise → go (n + 1) (z * z + c)

collatz ∷ Int → Int
collatz = steps 0
  where
    steps !count n = if | n == 1 → count
                        | even n → steps (count + 1) (n `div` 2)
                        | otherwise → steps (count + 1) (3 * n + 1)

main ∷ IO ()
main = do
  let states = iterate (advance 1e-3) system
  mapM_ (\n → printf "%4d %.6f\n" n (energy (states !! n))) [0, 100, 200]
  putStrLn (unwords [showFFloat (Just 3) (magnitude x) "" | x ← fft [fromIntegral (n `mod` 4) :+ 0 | n ← [0 .. 7]]])
  (area, arc) ← concurrently (pure $! simpson (\x → 4 / (1 + x * x)) (0, 1)) (pure $!! simpson sin (0, pi))
  printf "%.7f %.7f\n" (area ∷ Double) (arc ∷ Double)
  rows ← forConcurrently [-1, -0.75 .. 0] $ \y → pure $!! parMap rseq (\x → escape (x :+ y)) [-2, -1.9 .. 0.5]
  mapM_ putStrLn (snd (mapAccumL (\i row → (succ i, i : '|' : row ++ "|")) 'a' rows))
  print (maximum (zip (map collatz [1 .. 60] `using` parListChunk 16 rseq) [1 ..]))
