-- However two puts to one key race with a get of it, the mistake is reported.
import Intel.Cnc

main :: IO ()
main = (print =<<) $ runGraphIO $ do
  writers <- newTagCol
  items <- newItemCol
  prescribe writers (put items ())
  initialize (putt writers False >> putt writers True)
  finalize (get items ())
