-- | The command line of the three examples: [messages | flags | baseline] [SIZE [COUNT]].
module Options (Options (..), getOptions) where

import ManyCore
import System.Environment
import System.Exit
import Text.Read (readMaybe)

data Options = Options {runtime :: Runtime, size :: Int, count :: Int}

-- | Takes the size and the count to use if none is given.
getOptions :: Int -> Int -> IO Options
getOptions usualSize usualCount = do
  arguments <- getArgs
  usual <- usualRuntime
  let (chosen, rest) = case arguments of
        name : others | Just named <- readRuntime name -> (named, others)
        _ -> (usual, arguments)
  case mapM readMaybe rest of
    Just [] -> return (Options chosen usualSize usualCount)
    Just [n] | n > 0 -> return (Options chosen n usualCount)
    Just [n, times] | n > 0 && times > 0 -> return (Options chosen n times)
    _ -> die "arguments: [messages | flags | baseline] [SIZE [COUNT]], with positive numbers"
