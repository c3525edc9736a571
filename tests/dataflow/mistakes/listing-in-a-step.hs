-- error: itemsToList outside finalize
import Intel.Cnc

main :: IO ()
main = print $ runGraph $ do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags (\key -> itemsToList items >>= put items key . length)
  initialize (putt tags ())
  finalize (get items ())
