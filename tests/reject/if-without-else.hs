-- error: line 5: else
main :: IO ()
main = do
  if 1 > 2 then putStrLn "odd"
  putStrLn "done"
