-- A Seq as a queue, as an array, and as a circle that is cut and joined.
import Data.List (foldl')
import Data.Sequence (Seq, ViewL (..), viewl, (><), (|>))
import qualified Data.Sequence as Seq

rotate :: Seq Int -> Int -> Seq Int
rotate queue n = case viewl queue of
  first :< rest -> rest |> (if even n then first else n)
  EmptyL -> queue

main :: IO ()
main = do
  let start = Seq.fromList [1 .. 50000]
      place n = n * 7919 `mod` 50000
  print (sum (foldl' rotate start [1 .. 500000]))
  print (sum (foldl' (\items n -> Seq.adjust' (+ Seq.index start (place (n + 1))) (place n) items) start [1 .. 200000]))
  print (Seq.index (foldl' (\items n -> case Seq.splitAt (place n) items of (front, back) -> back >< front) start [1 .. 30000]) 0)
