-- A string may hold surrogates. UTF-8 cannot write one, and the attempt throws.
import Control.Exception
import System.IO
import System.IO.Error

attempt :: IO () -> IO ()
attempt action = try action >>= putStrLn . either (show . ioeGetErrorType) (const "done")

kind :: String -> String
kind "\xD800" = "high"
kind "\xDC00" = "low"
kind "\xFFFD" = "replacement"
kind _ = "other"

main :: IO ()
main = do
  print (map fromEnum "a\xD800\xDFFF\xFFFD\xFFFF\x1D800\xFFFF")
  print "\55296\&1"
  print (map (kind . pure . toEnum) [0xD800, 0xDC00, 0xFFFD, 0xFFFF])
  mapM_ (\encoding -> attempt (withFile "out.txt" WriteMode (\h -> hSetEncoding h encoding >> hPutStr h "a\xDC80z"))) [utf8, latin1]
  attempt (writeFile "name\xD800" "")
