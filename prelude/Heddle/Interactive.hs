-- | What the REPL wraps its inputs in.
module Heddle.Interactive
  ( Result (..), prepare, idle, perform, suspend, force, print, return, run, printResult, withArgs
  ) where

import Control.Concurrent (threadDelay, yield)
import Control.Exception (ErrorCall (..), catch, evaluate, throwIO)
import System.Environment (withArgs)
import System.Exit (ExitCode)
import System.IO (BufferMode (..), hSetBuffering, stdout)
import System.IO.Unsafe (unsafePerformIO)

-- | Evaluating this runs an action, and leaves its result unevaluated.
data Result a = Result a

-- | As in GHCi, a value appears while it is computed.
prepare :: IO ()
prepare = hSetBuffering stdout NoBuffering

-- | Lets forked threads run, until it is interrupted.
idle :: IO ()
idle = threadDelay 1000000 >> idle

perform :: IO a -> Result a
perform action = unsafePerformIO (fmap Result action)
{-# NOINLINE perform #-}

-- | Keeps a constant unevaluated until it is needed, however easy it would be for the optimiser to work it out.
suspend :: a -> a
suspend value = value
{-# NOINLINE suspend #-}

-- | The threads that a statement has forked or woken get a turn after it. An exit is an exception like any other.
force :: Result a -> IO ()
force result = (evaluate result >> yield) `catch` \code -> throwIO (ErrorCall (show (code :: ExitCode)))

-- | Requires an `IO` action, and not one of some other monad.
run :: IO a -> IO a
run action = action

printResult :: Show a => IO a -> IO ()
printResult action = action >>= print
