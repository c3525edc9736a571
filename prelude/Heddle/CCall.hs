-- | What a package's @foreign import ccall@ means.
module Heddle.CCall (call) where

call :: String -> a
call function = errorWithoutStackTrace ("heddle does not support the foreign function `" ++ function ++ "` (FFI)")
