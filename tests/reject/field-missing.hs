-- error: line 5: has no field `z`
{-# LANGUAGE OverloadedRecordDot #-}
data Point = Point {x :: Int, y :: Int}

main = print ((Point 1 2).z :: Int)
