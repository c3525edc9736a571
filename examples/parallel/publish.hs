-- The bug of the SC-Haskell paper's section 3: one thread builds an object and publishes it through an
-- IORef, and another reads it. If the pointer reaches memory before the object's fields do, the reader
-- follows it into garbage, and type safety is gone. Rule 1 is what keeps the two writes in order.
import Control.Concurrent
import Data.IORef

data Account = Account {owner :: String, balance :: !Int}

main :: IO ()
main = do
  published <- newIORef Nothing
  deposit <- newMVar 100
  _ <- forkOn 1 $ do
    amount <- takeMVar deposit
    writeIORef published $! Just $! Account "savings" amount
  account <- await published
  putStrLn (owner account ++ " holds " ++ show (balance account))

await :: IORef (Maybe a) -> IO a
await reference = readIORef reference >>= maybe (yield >> await reference) return
