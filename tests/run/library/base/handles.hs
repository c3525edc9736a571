-- Handles, files and the environment, and the errors that they give.
import Control.Monad
import Data.List (sort)
import Data.Time.Clock
import Data.Time.Clock.POSIX
import Probe
import System.Directory
import System.Environment
import System.Exit
import System.IO
import System.IO.Error

main :: IO ()
main = do
  attempt "missing" (readFile "missing")
  attempt "directory" (readFile ".")
  attempt "write" (writeFile "a" "one\ntw\246\nthree")
  attempt "locked" (withFile "a" ReadMode (\_ -> writeFile "a" ""))
  attempt "two readers" (withFile "a" ReadMode (\_ -> readFile' "a"))
  attempt "read after close" (withFile "a" ReadMode hGetContents)
  attempt "semi-closed" (withFile "a" ReadMode (\h -> hGetContents h >> hGetLine h))
  attempt "closed" (withFile "a" ReadMode return >>= hGetChar)
  attempt "not writable" (withFile "a" ReadMode (`hPutStr` "x"))
  attempt "not readable" (withFile "a" AppendMode hGetLine)
  attempt "end" (withFile "a" ReadMode (replicateM 4 . hGetLine))
  attempt "state" (withFile "a" ReadWriteMode (\h -> mapM ($ h) [hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsEOF, hReady]))
  attempt "buffering" (withFile "a" ReadMode (\h -> mapM (\mode -> hSetBuffering h mode >> hGetBuffering h) [NoBuffering, LineBuffering, BlockBuffering (Just 9)]))
  attempt "bad buffer" (hSetBuffering stdout (BlockBuffering (Just 0)))
  attempt "overwrite" (withFile "a" ReadWriteMode (\h -> hGetLine h >> hPutStr h "T" >> (,) <$> hLookAhead h <*> hTell h))
  attempt "truncate" (withFile "a" ReadWriteMode (\h -> hSetFileSize h 7 >> hFileSize h))
  attempt "half a character" (withFile "a" ReadMode (hGetContents >=> \text -> return $! length text))
  attempt "bytes" (withBinaryFile "a" ReadMode hGetContents')
  attempt "bad seek" (withFile "a" ReadMode (\h -> hSeek h AbsoluteSeek (-1)))
  attempt "handles" (withFile "a" ReadMode (\h -> return [stdin, stderr, h]))
  attempt "long text" (writeFile "a" (concat (replicate 30000 "\8364x\n")) >> length . lines <$> readFile' "a")
  attempt "partial text" (hSetBuffering stdout (BlockBuffering Nothing) >> putStr ("lost" ++ bottom))
  attempt "partial lines" (hSetBuffering stdout LineBuffering >> putStr ("kept\nlost" ++ bottom))
  attempt "partial characters" (hSetBuffering stdout NoBuffering >> putStr ("kept" ++ bottom))
  attempt "input" ((,,) <$> (readLn :: IO Int) <*> getChar <*> getLine)
  attempt "no parse" (readLn :: IO Int)
  attempt "rest" getContents
  attempt "after the end" getLine
  attempt "tree" (createDirectoryIfMissing True "d/e/f" >> copyFile "a" "d/b" >> renameFile "d/b" "d/c" >> sort <$> listDirectory "d")
  attempt "exists" (createDirectory "d")
  attempt "not empty" (removeDirectory "d")
  attempt "remove" (removeDirectoryRecursive "d" >> removeFile "a" >> mapM doesPathExist ["a", "d", "."])
  attempt "no file" (removeFile "a")
  attempt "variable" (setEnv "HEDDLE_TEST" "1" >> getEnv "HEDDLE_TEST" <* unsetEnv "HEDDLE_TEST")
  attempt "no variable" (getEnv "HEDDLE_TEST")
  attempt "arguments" (withArgs ["x"] getArgs)
  attempt "exit" (exitWith (ExitFailure 0) :: IO ())
  attempt "made" (ioError (mkIOError eofErrorType "here" Nothing (Just "f") `ioeSetErrorString` "why") :: IO ())
  attempt "dates" (return (map posixSecondsToUTCTime [0, 951782400.25, -1]))
  attempt "durations" (return (diffUTCTime (posixSecondsToUTCTime 1.5) (posixSecondsToUTCTime 90000)))
