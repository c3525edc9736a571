-- A dataflow graph whose steps do nothing but start the next.
import Intel.Cnc

main :: IO ()
main = print $ runGraph $ do
  (tags, ends) <- (,) <$> newTagCol <*> newItemCol
  prescribe tags $ \n -> if n < 150000 then putt tags (n + 1) else put ends () n
  initialize (putt tags (0 :: Int))
  finalize (get ends ())
