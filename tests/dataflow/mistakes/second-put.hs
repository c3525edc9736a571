-- error: a second put to one key
import Intel.Cnc

main :: IO ()
main = print $ runGraph $ do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags (put items "key")
  initialize (mapM_ (putt tags) [1, 2 :: Int])
  finalize (get items "key")
