-- error: line 2: FFI
foreign import ccall "sin" sine :: Double -> Double
