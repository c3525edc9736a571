-- error: line 3: `Shape`
data Shape = Circle Double
radius :: Circle -> Double
radius (Circle r) = r

main :: IO ()
main = return ()
