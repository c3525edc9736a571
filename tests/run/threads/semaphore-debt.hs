-- A negative signal leaves a debt, and a negative wait adds units.
import Control.Concurrent
import System.Timeout

main :: IO ()
main = do
  semaphore <- newQSemN 1
  let attempt units = timeout 20000 (waitQSemN semaphore units) >>= print
  signalQSemN semaphore (-2) >> attempt 0
  signalQSemN semaphore 1 >> attempt 0
  attempt (-3) >> attempt 3 >> attempt 1
