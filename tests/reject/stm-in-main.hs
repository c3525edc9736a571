-- error: line 4: atomically
import Control.Concurrent.STM
main = do
  v <- newTVar 0
  print 1
