-- | The basic operations on an 'MVar'.
module GHC.MVar
  ( MVar, newMVar, newEmptyMVar, takeMVar, readMVar, putMVar, tryTakeMVar, tryReadMVar, tryPutMVar, isEmptyMVar
  ) where

import Control.Concurrent.MVar
