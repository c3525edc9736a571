-- | The program's arguments and environment variables.
module System.Environment
  (getArgs, getProgName, withArgs, withProgName, getEnv, lookupEnv, setEnv, unsetEnv, getEnvironment) where

import Heddle.IO (bracket)
import Heddle.IO.Error

foreign import prim "getCommandLine" getCommandLine :: IO [String]
foreign import prim "setCommandLine" setCommandLine :: [String] -> IO ()
foreign import prim "getEnvironment" getEnvironment :: IO [(String, String)]
foreign import prim "setVariable" primSetVariable :: String -> String -> IO ()

getArgs :: IO [String]
getArgs = fmap tail getCommandLine

getProgName :: IO String
getProgName = fmap head getCommandLine

withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommandLine (\old -> head old : arguments)

withProgName :: String -> IO a -> IO a
withProgName name = withCommandLine (\old -> name : tail old)

withCommandLine :: ([String] -> [String]) -> IO a -> IO a
withCommandLine change action = bracket getCommandLine setCommandLine $ \old -> do
  let new = change old
  mapM_ evaluateString new >> setCommandLine new >> action

lookupEnv :: String -> IO (Maybe String)
lookupEnv name = fmap (lookup name) getEnvironment

getEnv :: String -> IO String
getEnv name = lookupEnv name >>= maybe (ioError missing) return
  where
    missing = IOError Nothing NoSuchThing "getEnv" "no environment variable" Nothing (Just name)

-- | An empty value removes the variable.
setEnv :: String -> String -> IO ()
setEnv = setVariable "setEnv"

unsetEnv :: String -> IO ()
unsetEnv name = setVariable "unsetEnv" name ""

setVariable :: String -> String -> String -> IO ()
setVariable location name value
  | null name || '=' `elem` name = ioError (IOError Nothing InvalidArgument location "Invalid argument" Nothing Nothing)
  | otherwise = do
      readyName <- evaluateString name
      evaluateString value >>= primSetVariable readyName
