-- error: line 5: Int#
{-# LANGUAGE MagicHash #-}
import GHC.Exts

main = print (take 2# "text")
