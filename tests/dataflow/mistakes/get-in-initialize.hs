-- error: a get still waits for an item that nothing will ever put
import Intel.Cnc

main :: IO ()
main = print $ runGraph $ do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags (\key -> put items key True)
  initialize (get items "key" <* putt tags "key")
