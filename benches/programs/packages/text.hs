{-# LANGUAGE OverloadedStrings #-}
-- Splitting, mapping and counting the words of a Text.
import Data.Char (isAlpha, toUpper)
import qualified Data.Map.Strict as Map
import qualified Data.Text as Text

main :: IO ()
main = do
  let line n = Text.unwords ["The", Text.pack (show (n `mod` 997 :: Int)), "quick, brown", "foxes", "jump;"]
      document = Text.unlines (map line [1 .. 60000])
  print (Map.size (Map.fromListWith (+) [(word, 1 :: Int) | word <- Text.words (Text.toLower document)]))
  print (sum (map (length . Text.splitOn ", " . Text.strip) (Text.lines document)))
  print (Text.length (Text.replace "quick" "slow" document), Text.count "o" (Text.reverse document))
  print (Text.length (Text.filter isAlpha (Text.map toUpper document)))
