-- error: line 4: mapM_
main :: IO ()
main = do
  map print [1, 2, 3]
  putStrLn "done"
