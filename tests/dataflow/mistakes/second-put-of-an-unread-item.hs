-- error: a second put to one key
import Intel.Cnc

main :: IO ()
main = print $ runGraph $ do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags (\_ -> put items "unread" ())
  initialize (mapM_ (putt tags) "ab" >> put items "read" ())
  finalize (get items "read")
