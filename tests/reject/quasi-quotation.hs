-- error: line 3: QuasiQuotes
{-# LANGUAGE QuasiQuotes #-}
main = putStrLn [text|it's "raw"|]
