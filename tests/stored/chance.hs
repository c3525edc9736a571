import System.Random

main :: IO ()
main = do
  roll <- randomRIO (1, 6 :: Int)
  if roll == 4 then error "four" else print roll
