-- error: line 3: TemplateHaskell
{-# LANGUAGE TemplateHaskell #-}
main = print $(pure 1)
