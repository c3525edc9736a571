-- The consumer may start before the producer, and the producer's tag is put twice.
import Intel.Cnc

main :: IO ()
main = (print =<<) $ runGraphIO $ do
  stages <- newTagCol
  items <- newItemCol
  prescribe stages $ \stage -> case stage of
    "produce" -> put items "half" (21 :: Int)
    _ -> putt stages "produce" >> get items "half" >>= put items "whole" . (* 2)
  initialize (putt stages "produce" >> putt stages "consume")
  finalize (get items "whole")
