-- error: line 2: FFI
import Foreign.StablePtr

main :: IO ()
main = return ()
