-- Input and output that follow from `hGetContents` and `hPutStr`.

getContents :: IO PACKED
getContents = hGetContents stdin

putStr :: PACKED -> IO ()
putStr = hPutStr stdout

interact :: (PACKED -> PACKED) -> IO ()
interact respond = getContents >>= putStr . respond

readFile :: FilePath -> IO PACKED
readFile path = OPEN path ReadMode >>= hGetContents

writeFile, appendFile :: FilePath -> PACKED -> IO ()
writeFile path content = bracket (OPEN path WriteMode) hClose (`hPutStr` content)
appendFile path content = bracket (OPEN path AppendMode) hClose (`hPutStr` content)
