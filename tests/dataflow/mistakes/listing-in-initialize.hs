-- error: itemsToList outside finalize
import Intel.Cnc

main :: IO ()
main = print $ runGraph $ do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags (\key -> put items key True)
  initialize (putt tags () >> itemsToList items)
