import Control.AutoUpdate

main :: IO ()
main = do
  current <- mkAutoUpdate defaultUpdateSettings {updateAction = return "noon", updateFreq = 1000}
  current >>= putStrLn
  current >>= putStrLn
