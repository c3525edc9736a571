-- Graphs that grow while they run, and loops whose iterations wait for each other.
import Control.Monad
import Intel.Cnc

-- | Each iteration needs the one after it, which a serial loop would never reach.
backwards :: GraphCode Int
backwards = do
  totals <- newItemCol
  initialize $ do
    cncFor 1 100 (\n -> get totals (n + 1) >>= put totals n . (+ n))
    put totals 101 0
  finalize (get totals 1)

emptyAndExtremeRanges :: GraphCode [()]
emptyAndExtremeRanges = do
  seen <- newItemCol
  initialize $ forM_ [(1, 0), (maxBound, minBound), (maxBound - 1, maxBound), (minBound, minBound)] $ \(from, to) ->
    cncFor from to (\n -> put seen n ())
  finalize (mapM (get seen) [maxBound - 1, maxBound, minBound])

-- | A step that is prescribed late still sees the earlier tags, and one collection may start two steps.
latePrescription :: GraphCode (Int, Int)
latePrescription = do
  start <- newTagCol
  numbers <- newTagCol
  results <- newItemCol
  prescribe numbers (\n -> put results (Left n) (n * 2))
  prescribe start $ \() -> do
    inner <- graphInStep newItemCol
    graphInStep (prescribe numbers (\n -> put inner n (n * n)))
    get inner 7 >>= put results (Right ())
  initialize (putt numbers (7 :: Int) >> putt start ())
  finalize ((,) <$> get results (Left 7) <*> get results (Right ()))

-- | A replay must not repeat what the step did before its failed get.
effectsBeforeGet :: GraphCode Int
effectsBeforeGet = do
  tags <- newTagCol
  items <- newItemCol
  prescribe tags $ \asks ->
    if asks
      then stepPutStr "asked once\n" >> put items "question" 6 >> putt tags False >> get items "reply" >>= put items "answer"
      else get items "question" >>= put items "reply" . (* 7)
  initialize (putt tags True)
  finalize (get items "answer")

-- | Each step runs a whole graph of its own, and finalize starts more work.
nested :: Int -> Int
nested 0 = 1
nested depth = runGraph $ do
  halves <- newTagCol
  sizes <- newItemCol
  prescribe halves (\half -> put sizes half (nested (depth - 1)))
  initialize (putt halves 'l')
  finalize (putt halves 'r' >> (+) <$> get sizes 'l' <*> get sizes 'r')

main :: IO ()
main = do
  print (runGraph backwards)
  print (runGraph emptyAndExtremeRanges)
  print (runGraph latePrescription)
  runGraphIO effectsBeforeGet >>= print
  print (nested 4)
  print (runGraph (return 'x'))
