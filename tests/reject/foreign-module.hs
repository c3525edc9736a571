-- error: line 2: FFI
import Foreign.Ptr

main :: IO ()
main = return ()
