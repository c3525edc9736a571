{-# LANGUAGE BangPatterns, NoImplicitPrelude #-}

-- | Opening, reading and writing text: as much of handles as the Prelude needs.
module Heddle.IO.Handle where

import Heddle.Base
import Heddle.Driver (disregard)
import Heddle.Enum
import Heddle.IO
import Heddle.IO.Error
import Heddle.Ix
import Heddle.Num
import Heddle.Show

foreign import prim "openFile" primOpenFile :: FilePath -> Int -> IO (Reply Int)
foreign import prim "closeHandle" primClose :: Int -> IO (Reply ())
foreign import prim "flushHandle" primFlush :: Int -> IO (Reply ())
foreign import prim "writeUnit" primWriteUnit :: Int -> IO Int
foreign import prim "writeText" primWriteText :: Int -> String -> Int -> Int -> IO (Reply ())
foreign import prim "readChar" primReadChar :: Int -> IO (Reply Char)
foreign import prim "readLine" primReadLine :: Int -> IO (Reply String)
foreign import prim "semiClose" primSemiClose :: Int -> IO (Reply ())
foreign import prim "readChunk" primReadChunk :: Int -> String -> IO (Reply String)
-- | The length of a text that is short and evaluated already, and -1 for any other.
foreign import prim "evaluatedLength" evaluatedLength :: String -> Int
foreign import prim "delay" primDelay :: Int -> IO ()

stdin, stdout, stderr :: Handle
stdin = Handle 0 "<stdin>"
stdout = Handle 1 "<stdout>"
stderr = Handle 2 "<stderr>"

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Show)

openFile :: FilePath -> IOMode -> IO Handle
openFile = openFileAs "openFile"

openFileAs :: String -> FilePath -> IOMode -> IO Handle
openFileAs location path mode = do
  number <- onPath location path (\ready -> primOpenFile ready (fromEnum mode))
  return (Handle number path)

withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode = bracket (openFile path mode) hClose

hClose, hFlush :: Handle -> IO ()
hClose handle = onHandle "hClose" handle primClose
hFlush handle = onHandle "hFlush" handle primFlush

-- * Writing

-- | What comes after a piece of text. In the order of @Ending@ in the runtime.
data Ending = MoreText | EndOfText | EndOfLine

-- | Evaluates the text, and hands it over in the largest pieces that the handle's buffering allows.
-- Where that is the whole text, the call is one step for the checker.
writeText :: String -> Ending -> Handle -> String -> IO ()
writeText location ending handle text = disregard (handleNumber handle) text >>= evaluate >>= \started -> case evaluatedLength started of
  count | count >= 0 -> write started count ending
  _ -> primWriteUnit (handleNumber handle) >>= \unit -> writeIn unit started
  where
    write piece count after = onHandle location handle (\number -> primWriteText number piece count (dataToTag after))
    writeIn :: Int -> String -> IO ()
    writeIn unit piece = scan 0 piece
      where
        !longest = abs unit
        scan :: Int -> String -> IO ()
        scan !count [] = write piece count ending
        scan !count (!c : rest)
          | count + 1 == longest || c == '\n' && unit < 0 = write piece (count + 1) MoreText >> writeIn unit rest
          | otherwise = scan (count + 1) rest
{-# NOINLINE writeText #-}

hPutStr, hPutStrLn :: Handle -> String -> IO ()
hPutStr = writeText "hPutStr" EndOfText
hPutStrLn = writeText "hPutStr" EndOfLine

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = writeText "hPutChar" EndOfText handle [c]

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

putStr, putStrLn :: String -> IO ()
putStr = hPutStr stdout
putStrLn = hPutStrLn stdout

putChar :: Char -> IO ()
putChar = hPutChar stdout

print :: Show a => a -> IO ()
print x = putStrLn (show x)

writeFile, appendFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (\handle -> hPutStr handle text)
appendFile path text = withFile path AppendMode (\handle -> hPutStr handle text)

-- * Reading

-- | Input that has not arrived yet is asked for again after a pause, in which other threads run.
awaiting :: String -> Handle -> (Int -> IO (Reply a)) -> IO a
awaiting location handle primitive = onHandle location handle patiently
  where
    patiently number = primitive number >>= \reply -> if isLate reply then pause >> patiently number else return reply

isLate :: Reply a -> Bool
isLate (Just (kind, _), _) = kind == fromEnum TimeExpired
isLate _ = False

pause :: IO ()
pause = primDelay 5000

hGetChar :: Handle -> IO Char
hGetChar handle = awaiting "hGetChar" handle primReadChar

hGetLine, hGetContents :: Handle -> IO String
hGetLine handle = awaiting "hGetLine" handle primReadLine
hGetContents handle = onHandle "hGetContents" handle primSemiClose >> remainder
  where
    remainder = unsafeInterleaveIO (remainder >>= \rest -> awaiting "hGetContents" handle (\number -> primReadChunk number rest))

getChar :: IO Char
getChar = hGetChar stdin

getLine, getContents :: IO String
getLine = hGetLine stdin
getContents = hGetContents stdin

interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents
