-- | What the REPL wraps its inputs in.
module Heddle.Interactive (Result (..), perform, force, display, action) where

import Control.Exception (evaluate)
import System.IO.Unsafe (unsafePerformIO)

-- | Evaluating this runs an action, and leaves its result unevaluated.
data Result a = Result a

perform :: IO a -> Result a
perform run = unsafePerformIO (fmap Result run)

force :: () -> IO ()
force = evaluate

display :: Show a => a -> IO ()
display = print

action :: IO a -> IO a
action run = run
