-- | How "Test.Heddle" tells a memory model's machine about its properties.
module Heddle.Property where

import Control.Monad (when)
import Heddle.Driver
import Heddle.IO
import Heddle.IO.Error (evaluateString)
import Heddle.Runtime (die)

-- These two are in the order in which the runtime numbers them.
data Mark
  = EnterExclusive | LeaveExclusive | EnterEventually | LeaveEventually | NotReached | Reached | AssertionHeld | HistoryFits
  deriving Enum

data Failure = Assertion | Invariant | Linearizability
  deriving Enum

foreign import prim "mark" primMark :: Int -> String -> IO ()
foreign import prim "failProperty" primFail :: Int -> String -> String -> IO ()

-- | A name is only ever shown, like what goes to standard error.
label :: String -> IO String
label name = disregard 2 name >>= evaluateString

mark :: Mark -> String -> IO ()
mark kind name = isModelled >>= \modelled -> when modelled (label name >>= primMark (fromEnum kind))

-- | No exception arrives at a mark, so the handler is in force exactly while the thread is inside.
section :: Mark -> Mark -> String -> IO a -> IO a
section enter leave name action = label name >>= \text ->
  catchMasked (mark enter text *> action <* mark leave text) (\exception -> mark leave text >> raiseIO exception)

failProperty :: Failure -> String -> IO ()
failProperty failure name = do
  text <- label name
  message <- evaluateString $ case failure of
    Assertion -> "assertion failed: " ++ text
    Invariant -> "invariant failed: " ++ text
    Linearizability -> "not linearizable: " ++ text
  modelled <- isModelled
  if modelled then primFail (fromEnum failure) text message else failRun message

-- | Ends the program from any thread, past every handler.
failRun :: String -> IO ()
failRun message = evaluateString message >>= die False
