{-# LANGUAGE Strict #-}
import Control.Exception

attempt :: (() -> Int) -> IO ()
attempt action = (evaluate (action ()) >>= print) `catch` \(ErrorCall name) -> putStrLn ("forced " ++ name)

ignoring, sparing :: Int -> Int
ignoring _ = 1
sparing ~_ = 2

main :: IO ()
main = mapM_ attempt
  [ \_ -> ignoring (error "argument")
  , \_ -> sparing (error "argument")
  , \_ -> let _unused = error "binding" :: Int in 3
  , \_ -> let ~_unused = error "binding" :: Int in 4
  ]
