-- error: 2 gets still wait for an item that nothing will ever put
import Intel.Cnc

main :: IO ()
main = print $ runGraph $ do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags (\side -> get items (not side) >>= put items side . not)
  initialize (mapM_ (putt tags) [False, True])
  finalize (return ())
