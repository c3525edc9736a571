-- | Operations on handles.
module GHC.IO.Handle
  ( Handle, BufferMode (..), SeekMode (..), HandlePosn, hClose, hFlush, hFileSize, hSetFileSize, hIsEOF, isEOF
  , hSetBuffering, hGetBuffering, hSetBinaryMode, hSetEncoding, hGetEncoding, hSetEcho, hGetEcho
  , hGetPosn, hSetPosn, hSeek, hTell, hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice
  , hWaitForInput, hLookAhead, hGetChar, hGetLine, hGetContents, hPutChar, hPutStr
  , Newline (..), NewlineMode (..), hSetNewlineMode, nativeNewline, nativeNewlineMode, noNewlineTranslation, universalNewlineMode
  ) where

import System.IO
