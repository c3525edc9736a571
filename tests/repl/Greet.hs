module Main (main) where

import Data.Char (toUpper)
import qualified Shapes.Area as A
import System.Environment (getArgs)

shout :: String -> String
shout = map toUpper

table :: [Int]
table = map (* 2) [1 .. 3]

main :: IO ()
main = getArgs >>= print . map shout
