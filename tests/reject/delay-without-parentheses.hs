-- error: line 4: Num
import Control.Concurrent

main = threadDelay 10 ^ 6
