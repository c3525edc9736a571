-- | Files and handles.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr
  , withFile, openFile, IOMode (..), hClose, readFile, readFile', writeFile, appendFile
  , hFileSize, hSetFileSize, hIsEOF, isEOF, BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , HandlePosn, hGetPosn, hSetPosn, SeekMode (..), hSeek, hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn
  , withBinaryFile, openBinaryFile
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , module Heddle.IO.Encoding
  , {-# YIELDING #-} hGetBuf, hGetBufSome, hPutBuf
  ) where

import Heddle.IO
import Heddle.IO.Buffer
import Heddle.IO.Encoding
import Heddle.IO.Error
import Heddle.IO.Fix
import Heddle.IO.Handle
import Heddle.IO.Setting
import Heddle.Ix (Ix)

foreign import prim "lookAhead" primLookAhead :: Int -> IO (Reply Char)
foreign import prim "isAtEnd" primIsAtEnd :: Int -> IO (Reply Bool)
foreign import prim "seek" primSeek :: Int -> Int -> Int -> IO (Reply Int)
foreign import prim "openNewFile" primOpenNewFile :: FilePath -> IO (Reply Int)

getFlag :: String -> Setting -> Handle -> IO Bool
getFlag location setting handle = fmap (/= 0) (getSetting location setting handle)

hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho :: Handle -> IO Bool
hIsOpen = getFlag "hIsOpen" Open
hIsClosed = getFlag "hIsClosed" Closed
hIsReadable = getFlag "hIsReadable" Readable
hIsWritable = getFlag "hIsWritable" Writable
hIsSeekable = getFlag "hIsSeekable" Seekable
hIsTerminalDevice = getFlag "hIsTerminalDevice" Terminal
hGetEcho = getFlag "hGetEcho" Echo

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle = setSetting "hSetEcho" Echo handle . fromEnum

hFileSize :: Handle -> IO Integer
hFileSize = fmap toInteger . getSetting "hFileSize" Size

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle = setSetting "hSetFileSize" Size handle . fromInteger

-- * Buffering

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Read, Show)

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = case mode of
  NoBuffering -> set (-2)
  LineBuffering -> set (-1)
  BlockBuffering Nothing -> set 0
  BlockBuffering (Just size)
    | size > 0 -> set size
    | otherwise -> ioError (IOError (Just handle) InvalidArgument "hSetBuffering" (illegal size) Nothing (Just (handleName handle)))
  where
    set = setSetting "hSetBuffering" Buffering handle
    illegal size = "illegal buffer size " ++ showsPrec 9 size ""

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = fmap decode (getSetting "hGetBuffering" Buffering handle)
  where
    decode (-2) = NoBuffering
    decode (-1) = LineBuffering
    decode size = BlockBuffering (if size == 0 then Nothing else Just size)

-- * Positions

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Read, Show)

seek :: String -> Handle -> SeekMode -> Integer -> IO Int
seek location handle mode offset = onHandle location handle (\number -> primSeek number (fromEnum mode) (fromInteger offset))

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = () <$ seek "hSeek" handle mode offset

hTell :: Handle -> IO Integer
hTell handle = toInteger <$> seek "hGetPosn" handle RelativeSeek 0

data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = HandlePosn handle <$> hTell handle

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- * Reading

hIsEOF :: Handle -> IO Bool
hIsEOF handle = awaiting "hIsEOF" handle primIsAtEnd

isEOF :: IO Bool
isEOF = hIsEOF stdin

hLookAhead :: Handle -> IO Char
hLookAhead handle = awaiting "hLookAhead" handle primLookAhead

-- | Waits for so many milliseconds, or for ever if that is negative. Each attempt takes about ten.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = primLookAhead (handleNumber handle) >>= decide
  where
    decide reply
      | not (isLate reply) = True <$ onHandle "hWaitForInput" handle (\_ -> return reply)
      | milliseconds == 0 = return False
      | otherwise = pause >> hWaitForInput handle (if milliseconds < 0 then milliseconds else max 0 (milliseconds - 10))

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

hGetContents' :: Handle -> IO String
hGetContents' handle = hGetContents handle >>= evaluateString

getContents' :: IO String
getContents' = hGetContents' stdin

readFile' :: FilePath -> IO String
readFile' path = readFile path >>= evaluateString

-- * Binary files

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = openFileAs "openBinaryFile" path mode >>= \handle -> handle <$ hSetBinaryMode handle True

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

-- * Temporary files

openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  :: FilePath -> String -> IO (FilePath, Handle)
openTempFile directory template = attempt (0 :: Int)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (suffix, '.' : prefix) -> (reverse prefix, '.' : reverse suffix)
      _ -> (template, "")
    separator = if null directory || last directory == '/' then "" else "/"
    attempt serial = do
      let path = directory ++ separator ++ stem ++ show serial ++ extension
      opened <- try (onPath "openTempFile" path primOpenNewFile)
      case opened of
        Right number -> return (path, Handle number path)
        Left problem
          | ioe_type problem == AlreadyExists -> attempt (serial + 1)
          | otherwise -> ioError problem {ioe_filename = Just directory}
openBinaryTempFile directory template =
  openTempFile directory template >>= \opened -> opened <$ hSetBinaryMode (snd opened) True
openTempFileWithDefaultPermissions = openTempFile
openBinaryTempFileWithDefaultPermissions = openBinaryTempFile
