-- error: line 2: cycle
type Stream = (Int, Stream)

main :: IO ()
main = return ()
