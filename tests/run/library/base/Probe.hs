-- Shows as much of a value as is defined, so that a test records strictness and errors as well as results.
module Probe (probe, probeAll, attempt, bottom) where

import Control.Exception
import Data.List (intercalate)

bottom :: a
bottom = errorWithoutStackTrace "_"

probe :: Show a => String -> a -> IO ()
probe label value = probeAll label [value]

probeAll :: Show a => String -> [a] -> IO ()
probeAll label values = do
  shown <- mapM (defined (90 :: Int) . show) values
  putStrLn (label ++ ": " ++ intercalate " | " shown)
  where
    defined 0 _ = return "..."
    defined room text = try (evaluate (case text of { [] -> text; c : _ -> c `seq` text })) >>= \step -> case step of
      Left problem -> return (describe problem)
      Right [] -> return ""
      Right (c : rest) -> fmap (c :) (defined (room - 1) rest)

attempt :: Show a => String -> IO a -> IO ()
attempt label action = try action >>= either (\problem -> putStrLn (label ++ ": " ++ describe problem)) (probe label)

describe :: SomeException -> String
describe problem = "<" ++ maybe (show problem) (\(ErrorCall message) -> message) (fromException problem) ++ ">"
