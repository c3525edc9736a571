-- error: line 5: TemplateHaskell
{-# LANGUAGE TemplateHaskell #-}
data Point = Point {_x :: Int}

makeLenses ''Point

main = return ()
