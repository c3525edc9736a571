{-# LANGUAGE ImplicitParams #-}
import Control.Exception
import GHC.Stack

calls :: HasCallStack => [(String, Int, Int, Int)]
calls = [(name, srcLocStartLine at, srcLocStartCol at, srcLocEndCol at) | (name, at) <- getCallStack callStack]

outer, frozen :: HasCallStack => [(String, Int, Int, Int)]
outer = calls
frozen = withFrozenCallStack outer

plain :: [(String, Int, Int, Int)]
plain = outer

countdown :: HasCallStack => Int -> a
countdown 0 = error "zero"
countdown n = countdown (n - 1)

class Checked a where
  check :: HasCallStack => a -> Int

instance Checked Bool where
  check _ = length (getCallStack ?callStack)

main :: IO ()
main = do
  mapM_ print [calls, outer, frozen, plain]
  print (check True, length (getCallStack callStack))
  Left (ErrorCallWithLocation message place) <- try (evaluate (countdown 2 :: ()))
  putStrLn message
  mapM_ (putStrLn . takeWhile (/= ',')) (lines place)
  print (map (srcLocModule . snd) (getCallStack (let here :: HasCallStack => CallStack; here = callStack in here)))
