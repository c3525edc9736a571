-- Every function of Data.List.Split, and every way to build a splitter.
import Data.List.Split
import Probe

-- | Text with many delimiters in it.
newtype Text = Text String

instance Sample Text where
  samples = [(show text, Text text) | text <- ["", "a", ",", ",,", "a,b", ",a,,b;,", "ab;;;c", "a,;b,;,;"]]

main :: IO ()
main = do
  let byList name f = probe name (\(Text delimiter) (Text text) -> f (take 2 delimiter) text)
      byTest name f = probe name (\(Text text) -> f (`elem` ",;") text)
  mapM_ (uncurry byList) [("splitOn", splitOn), ("splitOneOf", splitOneOf), ("endBy", endBy), ("endByOneOf", endByOneOf)]
  mapM_ (\(name, f) -> byList name (split . f)) [("startsWith", startsWith), ("startsWithOneOf", startsWithOneOf), ("endsWith", endsWith), ("endsWithOneOf", endsWithOneOf)]
  mapM_ (uncurry byTest) [("splitWhen", splitWhen), ("wordsBy", wordsBy), ("linesBy", linesBy)]
  sequence_
    [ probe (unwords [fateName, neighboursName, endsName]) $ \(Text text) ->
        [split (fate (neighbours (ends base))) text | base <- [oneOf ",;", onSublist ",;"]]
    | (fateName, fate) <- [("keep", id), ("drop", dropDelims), ("left", keepDelimsL), ("right", keepDelimsR)]
    , (neighboursName, neighbours) <- [("blanks", id), ("condense", condense), ("no blanks", dropInnerBlanks)]
    , (endsName, ends) <- [("ends", id), ("no ends", dropInitBlank . dropFinalBlank)]
    ]
  probe "chunksOf" (chunksOf :: Int -> [Int] -> [[Int]])
  probe "splitPlaces" (splitPlaces :: [Int] -> [Int] -> [[Int]])
  probe "splitPlacesBlanks" (splitPlacesBlanks :: [Int] -> [Int] -> [[Int]])
  probe "divvy" (\size step -> divvy size (abs step + 1) :: [Int] -> [[Int]])
  print (chop (span (< 3) . drop 1) [5, 1, 2, 7, 0 :: Int])
  print (take 3 (splitOn "," (cycle "ab,")), take 5 (head (splitOn "," (repeat 'a'))), take 2 (wordsBy even [1 :: Int ..]))
