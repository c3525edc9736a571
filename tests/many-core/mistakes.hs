-- A mistake is an exception in the caller, wherever it was made.
import Control.Exception
import Control.Monad
import ManyCore

attempt :: IO a -> IO ()
attempt action = try action >>= putStrLn . either (\(ErrorCall text) -> text) (const "no exception")

main :: IO ()
main = do
  block <- blockFromList "abcdef"
  copyBlock (subBlock 0 4 block) (subBlock 2 4 block)
  blockToList block >>= putStrLn
  attempt (readBlock (subBlock 1 2 block) 2)
  attempt (writeBlock block (-1) 'x')
  attempt (evaluate (subBlock 4 3 block))
  attempt (copyBlock block (subBlock 0 5 block))
  attempt (newBlock Hashed (-1) ())
  attempt (newChannel Flags (layout 0 1))
  attempt (newChannel Flags (layout 1 2) >>= sender >>= \end -> send end "abc")
  let plan = Farm 9 1 1 (\n task -> writeBlock task 0 n) copyBlock (\total result -> (total +) <$> readBlock result 0)
  attempt (farm (Team Flags 0 1) plan 0)
  forM_ [Messages, Flags, Pointers] $ \runtime -> do
    let team = Team runtime 3 1
    attempt (farm team plan {work = \_ _ -> errorWithoutStackTrace "in a worker"} 0)
    attempt (farm team plan {collect = \_ _ -> errorWithoutStackTrace "in the collector"} 0)
    attempt (farm team {slotsEach = 0} plan 0)
    farm team plan 0 >>= print
