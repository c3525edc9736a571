{-# LANGUAGE ExistentialQuantification, NoImplicitPrelude, PatternSynonyms #-}

-- | The class of exceptions, and the standard ones. "Heddle.IO" catches them.
module Heddle.Exception where

import Heddle.Base
import Heddle.Show
import Heddle.Typeable

-- | Only the first constructor is ever seen outside a transaction: "Heddle.STM" catches the others.
data SomeException
  = forall e. Exception e => SomeException e
  | TransactionRetry
  | TransactionConflict

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException = SomeException
  fromException (SomeException exception) = cast exception
  fromException _ = Nothing
  displayException = show

instance Show SomeException where
  showsPrec precedence (SomeException exception) = showsPrec precedence exception
  showsPrec _ _ = showString "a transaction was abandoned"

instance Exception SomeException where
  toException exception = exception
  fromException = Just
  displayException (SomeException exception) = displayException exception
  displayException signal = show signal

foreign import prim "raise" raise :: SomeException -> a

throw :: Exception e => e -> a
throw exception = raise (toException exception)

-- * Failures of pure code

-- | The message, and the lines that say where it came from, if any.
data ErrorCall = ErrorCallWithLocation String String

pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where ErrorCall message = ErrorCallWithLocation message ""

instance Eq ErrorCall where
  ErrorCall this == ErrorCall that = this == that

instance Ord ErrorCall where
  compare (ErrorCall this) (ErrorCall that) = compare this that

instance Show ErrorCall where
  showsPrec _ (ErrorCallWithLocation message "") = showString message
  showsPrec _ (ErrorCallWithLocation message location) = showString message . showChar '\n' . showString location

instance Exception ErrorCall

errorCall :: String -> a
errorCall message = throw (ErrorCall message)
{-# NOINLINE errorCall #-}

-- | What the compiler makes of 'error' and 'undefined' outside the library.
errorAt :: String -> String -> a
errorAt location message = throw (ErrorCallWithLocation message location)
{-# NOINLINE errorAt #-}

data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

zeroDenominator :: a
zeroDenominator = throw RatioZeroDenominator

data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show (IndexOutOfBounds detail) = "array index out of range" ++ afterColon detail
  show (UndefinedElement detail) = "undefined array element" ++ afterColon detail

instance Exception ArrayException

afterColon :: String -> String
afterColon [] = []
afterColon detail = ": " ++ detail

newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

-- * Failures that the runtime detects

data NonTermination = NonTermination

instance Show NonTermination where
  show _ = "<<loop>>"

instance Exception NonTermination

data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  show _ = "Control.Concurrent.STM.atomically was nested"

instance Exception NestedAtomically

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show _ = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  show _ = "thread blocked indefinitely in an STM transaction"

instance Exception BlockedIndefinitelyOnSTM

data FixIOException = FixIOException

instance Show FixIOException where
  show _ = "cyclic evaluation in fixIO"

instance Exception FixIOException

data Deadlock = Deadlock

instance Show Deadlock where
  show _ = "<<deadlock>>"

instance Exception Deadlock

-- * Asynchronous exceptions

data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException exception) = showsPrec precedence exception

instance Exception SomeAsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException exception = toException (SomeAsyncException exception)

asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException wrapped = case fromException wrapped of
  Just (SomeAsyncException exception) -> cast exception
  Nothing -> Nothing

-- | Nothing in heddle throws this, but a program may name it.
data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show _ = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- * Leaving the program

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show)

instance Exception ExitCode
