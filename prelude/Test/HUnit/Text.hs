-- | Running tests with a report in text.
module Test.HUnit.Text (PutText (..), putTextToHandle, putTextToShowS, runTestText, showPath, showCounts, runTestTT, runTestTTAndExit) where

import Control.Monad (when)
import Data.List (intercalate)
import GHC.Stack (SrcLoc (..))
import System.Exit
import System.IO
import Test.HUnit.Base

-- | How to report a line, given whether it is to stay, and the state to start from.
data PutText state = PutText (String -> Bool -> state -> IO state) state

-- | Lines that show progress overwrite each other, if they are wanted. The state is the width of the one on show.
putTextToHandle :: Handle -> Bool -> PutText Int
putTextToHandle handle showsProgress = PutText put (if showsProgress then 0 else -1)
  where
    put line stays _ | not showsProgress = -1 <$ when stays (hPutStrLn handle line)
    put line False _ = length line <$ hPutStr handle ('\r' : line)
    put line True width = 0 <$ hPutStrLn handle (erased width ++ line)
    erased width = if width == 0 then "" else "\r" ++ replicate width ' ' ++ "\r"

putTextToShowS :: PutText ShowS
putTextToShowS = PutText (\line stays earlier -> return (if stays then earlier . showString line . showChar '\n' else earlier)) id

runTestText :: PutText state -> Test -> IO (Counts, state)
runTestText (PutText put initial) tests = do
  (totals, state) <- performTest progress (problem "Error" "   ") (problem "Failure" " ") initial tests
  (,) totals <$> put (showCounts totals) True state
  where
    progress now = put (showCounts (counts now)) False
    problem kind gap source message now = put (heading ++ "\n" ++ foldMap place source ++ message) True
      where heading = "### " ++ kind ++ if null (path now) then ":" else " in:" ++ gap ++ showPath (path now)
    place source = srcLocFile source ++ ":" ++ show (srcLocStartLine source) ++ "\n"

showCounts :: Counts -> String
showCounts (Counts total done broken failed) =
  "Cases: " ++ show total ++ "  Tried: " ++ show done ++ "  Errors: " ++ show broken ++ "  Failures: " ++ show failed

showPath :: Path -> String
showPath = intercalate ":" . map node . reverse
  where
    node (ListItem number) = show number
    node (Label label) = if ':' `elem` label || show label /= "\"" ++ label ++ "\"" then show label else label

runTestTT :: Test -> IO Counts
runTestTT = fmap fst . runTestText (putTextToHandle stderr True)

runTestTTAndExit :: Test -> IO ()
runTestTTAndExit tests = runTestTT tests >>= \totals -> if errors totals + failures totals == 0 then exitSuccess else exitFailure
