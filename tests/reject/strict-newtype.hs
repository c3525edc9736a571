-- error: line 2: strict
newtype Age = Age !Int

main :: IO ()
main = return ()
