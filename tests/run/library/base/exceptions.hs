{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables #-}
-- Throwing, catching and masking in one thread.
import Control.Applicative
import Control.Exception
import Control.Monad
import Control.Monad.Fix
import Control.Monad.ST
import Data.IORef
import Data.Ratio
import Data.Typeable
import Probe
import System.Exit
import System.IO
import System.IO.Error
import System.IO.Unsafe

data Problem = Problem Int | Other deriving (Eq, Show)

instance Exception Problem where
  displayException problem = "trouble: " ++ show problem

data Family = forall e. Exception e => Family e

instance Show Family where
  show (Family e) = "family " ++ show e

instance Exception Family

data Child = Child deriving (Show)

instance Exception Child where
  toException = toException . Family
  fromException wrapped = fromException wrapped >>= \(Family e) -> cast e

-- Gives the notes that an action made, and how it ended.
noting :: Show a => String -> ((String -> IO ()) -> IO a) -> IO ()
noting label action = do
  notes <- newIORef []
  attempt label (action (\note -> getMaskingState >>= \state -> modifyIORef notes ((note, state) :)))
  readIORef notes >>= mapM_ (putStrLn . ("  " ++) . show) . reverse

main :: IO ()
main = do
  mapM_ (\e -> putStrLn (show e ++ " / " ++ displayException e ++ " / " ++ show (Just e))) $
    map toException [Overflow, Underflow, LossOfPrecision, DivideByZero, Denormal, RatioZeroDenominator]
      ++ map toException [StackOverflow, HeapOverflow, ThreadKilled, UserInterrupt]
      ++ map toException [IndexOutOfBounds "", IndexOutOfBounds "i", UndefinedElement "", UndefinedElement "u"]
      ++ [toException NonTermination, toException NestedAtomically, toException Deadlock, toException (TypeError "t")]
      ++ [toException BlockedIndefinitelyOnMVar, toException BlockedIndefinitelyOnSTM, toException AllocationLimitExceeded]
      ++ [toException (ErrorCall "e"), toException (AssertionFailed "a"), toException (PatternMatchFail "p")]
      ++ [toException (ExitFailure 2), toException ExitSuccess, toException (userError "u"), toException (Problem 1), toException Child]
  attempt "wrong type passes" (throwIO Other `catch` \(_ :: ArithException) -> return ())
  attempt "parent catches" (throwIO Child `catch` \(e :: Family) -> return (show e))
  attempt "child catches" (throwIO (Family Child) `catch` \Child -> return ())
  attempt "asynchronous family" (throwIO ThreadKilled `catch` \(SomeAsyncException e) -> return (typeOf e))
  attempt "catches" (forM [toException Other, toException Overflow, toException Child] $ \e ->
    throwIO e `catches` [Handler (\(_ :: Problem) -> return 1), Handler (\(_ :: ArithException) -> return 2), Handler (\(_ :: SomeException) -> return (3 :: Int))])
  attempt "handler is outside" (throwIO Other `catches` [Handler (\Other -> throwIO Overflow), Handler (\(_ :: ArithException) -> return ())])
  attempt "tryJust" (forM [Problem 1, Other] (\e -> tryJust (guard . (== Problem 1)) (throwIO e :: IO ())))
  attempt "lazy result" (fmap (either (\(_ :: SomeException) -> "caught") (const "missed")) (try (return bottom)))
  attempt "undefined action" (bottom `catch` \(ErrorCall message) -> return message)
  attempt "undefined handler" (return () `catch` (bottom :: Problem -> IO ()))
  attempt "throwIO is a value" (evaluate (throwIO Other `seq` ()))
  attempt "evaluate is a value" (evaluate (evaluate bottom `seq` ()))
  attempt "throws again" (let x = throw Other :: Int in replicateM 2 (try (evaluate x) :: IO (Either Problem Int)))
  attempt "undefined exception" (throwIO (Problem bottom) `catch` \(_ :: Problem) -> return ())
  attempt "mapException" (evaluate (mapException (\(_ :: ArithException) -> Other) (1 `div` (0 :: Int))))
  attempt "error in a message" (evaluate (errorWithoutStackTrace ("a" ++ bottom) :: ()) `catch` \(ErrorCall message) -> putStrLn (take 1 message))
  attempt "ratio" (evaluate (1 % (0 :: Int)))
  attempt "fail" (fail "f" :: IO ())
  attempt "empty" (empty :: IO ())
  attempt "guard" (guard False :: IO ())
  attempt "alternative" (fail "f" <|> return 'r')
  attempt "alternative passes others" (throwIO Other <|> return 'r')
  attempt "fail in ST" (evaluate (runST (fail "f") :: ()))
  attempt "exit" (exitWith (ExitFailure 3) `catch` \(code :: ExitCode) -> return code)
  attempt "fixIO" (take 3 <$> mfix (\xs -> return ('x' : xs)))
  attempt "fixIO too early" (fixIO (\x -> evaluate (x + 1 :: Int)))
  attempt "assertion" (evaluate (assert False ()) `catch` \(AssertionFailed message) -> putStrLn (head (lines message)))
  attempt "annotated" (modifyIOError (\e -> annotateIOError e "there" (Just stdin) Nothing) (fail "f") :: IO ())
  attempt "error strings" (return (map ioeGetErrorString [userError "u", mkIOError fullErrorType "f" Nothing Nothing]))
  attempt "equal errors" (return (userError "a" == userError "a", userError "a" == userError "b", ErrorCall "a" < ErrorCall "b"))
  noting "bracket" (\note -> bracket (note "get") (\_ -> note "put") (\_ -> note "use") >> note "after")
  noting "bracket throws" (\note -> bracket (note "get") (\_ -> note "put") (\_ -> throwIO Other :: IO ()))
  noting "acquiring throws" (\note -> bracket (throwIO Other) (\() -> note "put") (\_ -> note "use"))
  noting "releasing throws" (\note -> bracket_ (note "get") (throwIO Overflow) (throwIO Other :: IO ()))
  noting "bracketOnError" (\note -> forM_ [return (), throwIO Other] (bracketOnError (note "get") (\_ -> note "put") . const))
  noting "finally" (\note -> (note "body" `finally` note "inner") `finally` note "outer")
  noting "onException" (\note -> (note "body" `onException` note "no") >> (throwIO Other :: IO ()) `onException` note "yes")
  noting "handler" (\note -> (throwIO Other `catch` \Other -> note "handler") >> note "after")
  noting "try" (\note -> (try (mask_ (throwIO Other)) :: IO (Either Problem ())) >> note "after")
  noting "handler inside" (\note -> uninterruptibleMask_ ((throwIO Other `catch` \Other -> note "handler") >> note "after"))
  noting "handler outside" (\note -> (uninterruptibleMask_ (throwIO Other) `catch` \Other -> note "handler") >> note "after")
  noting "restored throws" (\note -> mask (\restore -> (restore (throwIO Other) `catch` \Other -> note "handler") >> note "after"))
  noting "nested masks" (\note -> mask (\outer -> uninterruptibleMask (\inner -> note "in" >> inner (note "inner") >> outer (note "outer") >> mask_ (note "mask"))))
  noting "interruptible" (\note -> mask_ (interruptible (note "mask")) >> uninterruptibleMask_ (interruptible (note "uninterruptible")))
  noting "interleaved" (\note -> unsafeInterleaveIO (note "late") >>= \late -> note "early" >> mask_ (evaluate late) >> evaluate late)
  noting "deep" (\note -> let go n = if n == (0 :: Int) then throwIO Other else (go (n - 1) `catch` \Overflow -> note "no") in go 2000 :: IO ())
