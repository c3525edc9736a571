import Control.Exception (ArithException (..), ErrorCall (..))
import Control.Monad.Catch
import Control.Monad.Catch.Pure (runCatch)
import Control.Monad.Except (runExceptT, throwError)
import Control.Monad.State

safeDiv :: MonadThrow m => Int -> Int -> m Int
safeDiv _ 0 = throwM DivideByZero
safeDiv n d = return (n `div` d)

main :: IO ()
main = do
  print (safeDiv 6 0 :: Maybe Int, safeDiv 6 3 :: [Int], either show show (runCatch (safeDiv 1 0)))
  flip runStateT (0 :: Int) (((put 1 >> safeDiv 1 0) `catch` \DivideByZero -> get) `finally` modify (+ 10)) >>= print
  runExceptT (bracket (lift (putStrLn "open")) (\() -> lift (putStrLn "close")) (\() -> throwError "early" >> return ())) >>= print
  throwM (ErrorCall "late") `catches` [Handler (\Overflow -> return ()), Handler (\(ErrorCall text) -> putStrLn text)]
