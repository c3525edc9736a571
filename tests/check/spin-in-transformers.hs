-- A spin loop needs no bound in any monad.
import Control.Concurrent
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Trans.Maybe
import Data.IORef

main :: IO ()
main = do
  stage <- newIORef (0 :: Int)
  _ <- forkIO (mapM_ (writeIORef stage) [1 .. 5])
  Left first <- runExceptT $ forever $ lift (readIORef stage) >>= \now -> when (now >= 1) (throwError (min 2 now))
  _ <- runMaybeT $ forever $ lift (readIORef stage) >>= guard . (< 2)
  let asking = ask >>= liftIO . readIORef >>= \now -> when (now < 3) asking
      storing = liftIO (readIORef stage) >>= put >> gets (< 4) >>= flip when storing
  runReaderT asking stage
  seen <- execStateT storing 0
  flip runContT return $ callCC $ \leave -> forever $ lift (readIORef stage) >>= \now -> when (now == 5) (leave ())
  print (first, seen)
