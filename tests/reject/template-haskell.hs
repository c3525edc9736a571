-- error: line 2: TemplateHaskell
{-# LANGUAGE TemplateHaskell #-}
main = print $(pure 1)
