-- | What the REPL wraps its inputs in.
module Heddle.Interactive (Result (..), prepare, perform, suspend, force, print, return, run, printResult, withArgs) where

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

perform :: IO a -> Result a
perform action = unsafePerformIO (fmap Result action)
{-# NOINLINE perform #-}

-- | Keeps a constant unevaluated until it is needed, however easy it would be for the optimiser to work it out.
suspend :: a -> a
suspend value = value
{-# NOINLINE suspend #-}

-- | An exit ends only the statement, like any other exception.
force :: Result a -> IO ()
force result = (evaluate result >> return ()) `catch` \code -> throwIO (ErrorCall (show (code :: ExitCode)))

-- | Requires an `IO` action, and not one of some other monad.
run :: IO a -> IO a
run action = action

printResult :: Show a => IO a -> IO ()
printResult action = action >>= print
