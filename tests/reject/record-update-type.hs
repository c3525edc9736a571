-- error: line 3: age
data P = P {name :: String, age :: Int}
older p = p {age = "x"}

main :: IO ()
main = return ()
