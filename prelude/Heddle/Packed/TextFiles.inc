-- Input and output of text, always as UTF-8. Needs `hGetContents`, and the byte strings as `Bytes`.

hGetLine :: Handle -> IO Text
hGetLine handle = pack <$> System.IO.hGetLine handle

getLine :: IO Text
getLine = hGetLine stdin

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle = Bytes.hPut handle . encodeUtf8
hPutStrLn handle line = hPutStr handle (snoc line '\n')

putStrLn :: Text -> IO ()
putStrLn = hPutStrLn stdout

#include "Heddle/Packed/Files.inc"
