-- error: the value is evaluated
import Intel.Cnc

main :: IO ()
main = print $ runGraph $ do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags (\key -> put items key (error "the value is evaluated"))
  initialize (putt tags ())
  finalize (return ())
