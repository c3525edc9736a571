module Shapes.Area (Shape (..), area) where

data Shape = Square Double | Oblong {width, height :: Double} deriving (Show)

area :: Shape -> Double
area (Square side) = squared side
area (Oblong w h) = w * h

squared :: Double -> Double
squared x = x * x
