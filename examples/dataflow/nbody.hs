-- The acceleration of each of N bodies under the gravity of all the others: a step for each body.
--
--   heddle run -j 2 nbody.hs BODIES
import Data.List (foldl')
import Intel.Cnc
import System.Environment (getArgs)
import System.Exit (die)
import Text.Printf (printf)
import Text.Read (readMaybe)

-- The fields are strict, so that 'put' does the whole sum inside the step.
data Vector = Vector !Double !Double !Double

-- | The bodies have unit mass, and lie on a widening spiral.
position :: Int -> Vector
position body = Vector (turn * cos turn) (turn * sin turn) (turn / 10)
  where turn = fromIntegral body

acceleration :: [Vector] -> Vector -> Vector
acceleration bodies (Vector x y z) = foldl' pull (Vector 0 0 0) bodies
  where
    pull (Vector ax ay az) (Vector ox oy oz) = Vector (ax + dx * scale) (ay + dy * scale) (az + dz * scale)
      where
        (dx, dy, dz) = (ox - x, oy - y, oz - z)
        -- The softening term keeps a body's pull on itself at zero.
        squared = dx * dx + dy * dy + dz * dz + 0.01
        scale = 1 / (squared * sqrt squared)

accelerations :: Int -> GraphCode [Vector]
accelerations count = do
  bodies <- newTagCol
  positions <- newItemCol
  results <- newItemCol
  prescribe bodies $ \body -> get positions () >>= \others -> put results body (acceleration others (position body))
  initialize $ do
    let everyone = map position [1 .. count]
    put positions () (foldr seq everyone everyone)
    mapM_ (putt bodies) [1 .. count]
  finalize (mapM (get results) [1 .. count])

main :: IO ()
main = getArgs >>= \arguments -> case mapM readMaybe arguments of
  Just [] -> report 50
  Just [count] -> report count
  _ -> die "usage: nbody.hs [BODIES]"

report :: Int -> IO ()
report count = do
  let found = runGraph (accelerations count)
      size (Vector x y z) = sqrt (x * x + y * y + z * z)
      add (Vector x y z) (Vector u v w) = Vector (x + u) (y + v) (z + w)
  printf "the sizes of the accelerations add up to %.6f\n" (sum (map size found))
  printf "the net force is %.6f\n" (size (foldl' add (Vector 0 0 0) found))
