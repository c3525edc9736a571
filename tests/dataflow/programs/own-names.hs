-- A program's own names, and those that it imports, win over the helpers of the same names.
import Data.Foldable (for_)
import Intel.Cnc

data Item = Item Int deriving Show

forkStep :: TagCol Int -> Int -> StepCode ()
forkStep = putt

main :: IO ()
main = print $ runGraph $ do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags (\n -> put items n (Item (n * n)))
  initialize (for_ [2, 3] (forkStep tags))
  finalize (mapM (get items) [2, 3])
