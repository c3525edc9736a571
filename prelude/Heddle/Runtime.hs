{-# LANGUAGE NoImplicitPrelude #-}

-- | What the runtime and generated code call by name.
module Heddle.Runtime where

import Heddle.Base
import Heddle.Exception
import Heddle.IO
import Heddle.IO.Error
import Heddle.Num

foreign import prim "exit" exit :: Int -> IO ()
foreign import prim "exitInterrupted" exitInterrupted :: IO ()
foreign import prim "die" die :: Bool -> String -> IO ()
foreign import prim "takeMVar" takeMVar :: box -> IO a
foreign import prim "readMVar" readMVar :: box -> IO a
foreign import prim "putMVar" putMVar :: box -> a -> IO a

runMain :: IO a -> IO ()
runMain main = catchMasked (main >> interruptPoint >> exit 0) endBy

-- | What a thunk does first when it is resumed, if it was interrupted while it waited for an @MVar@.
waitAgain :: (Int, box, a) -> IO a
waitAgain (0, box, _) = takeMVar box
waitAgain (1, box, _) = readMVar box
waitAgain (_, box, x) = putMVar box x

-- | For traces of a schedule.
describeException :: SomeException -> String
describeException = displayException

-- | Describing an exception may throw another, which then takes its place.
endBy :: SomeException -> IO ()
endBy exception = catchMasked finish endBy
  where
    finish
      | Just ExitSuccess <- fromException exception = exit 0
      | Just (ExitFailure status) <- fromException exception = exit (shellStatus status)
      | Just UserInterrupt <- fromException exception = exitInterrupted
      | Just problem <- fromException exception, isClosedOutput problem = exit 0
      | otherwise = evaluateString (displayException exception) >>= die (isDeadlock exception)

-- | A negative status stands for death by that signal.
shellStatus :: Int -> Int
shellStatus status
  | status >= 0 && status <= 255 = status
  | status < 0 && status > negate 128 = 128 - status
  | otherwise = 255

isClosedOutput :: IOError -> Bool
isClosedOutput problem = ioe_type problem == ResourceVanished && fmap handleNumber (ioe_handle problem) == Just 1

isDeadlock :: SomeException -> Bool
isDeadlock exception
  | Just BlockedIndefinitelyOnMVar <- fromException exception = True
  | Just BlockedIndefinitelyOnSTM <- fromException exception = True
  | otherwise = False

patternFailure, missingField, missingMethod, recordSelectorFailure, recordUpdateFailure :: String -> a
patternFailure message = throw (PatternMatchFail message)
missingField message = throw (RecConError message)
missingMethod message = throw (NoMethodError message)
recordSelectorFailure message = throw (RecSelError message)
recordUpdateFailure message = throw (RecUpdError message)

blockedOnMVar, blockedOnSTM, nonTermination, stackOverflow, heapOverflow :: SomeException
blockedOnMVar = toException BlockedIndefinitelyOnMVar
blockedOnSTM = toException BlockedIndefinitelyOnSTM
nonTermination = toException NonTermination
stackOverflow = toException StackOverflow
heapOverflow = toException HeapOverflow

divideByZero, overflow, userInterrupt, transactionConflict, nestedAtomically, indexOutOfRange :: SomeException
divideByZero = toException DivideByZero
overflow = toException Overflow
userInterrupt = toException UserInterrupt
transactionConflict = TransactionConflict
nestedAtomically = toException NestedAtomically
indexOutOfRange = toException (ErrorCall "Error in array index")
