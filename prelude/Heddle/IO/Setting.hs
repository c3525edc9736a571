-- | The settings of a handle, which the runtime keeps as numbers.
module Heddle.IO.Setting (Setting (..), getSetting, setSetting) where

import Heddle.IO.Error

foreign import prim "getSetting" primGetSetting :: Int -> Int -> IO (Reply Int)
foreign import prim "setSetting" primSetSetting :: Int -> Int -> Int -> IO (Reply ())

-- | In the order of @Setting@ in the runtime.
data Setting = Buffering | Encoding | Newlines | Echo | Size | Open | Closed | Readable | Writable | Seekable | Terminal
  deriving (Enum)

getSetting :: String -> Setting -> Handle -> IO Int
getSetting location setting handle = onHandle location handle (\number -> primGetSetting number (fromEnum setting))

setSetting :: String -> Setting -> Handle -> Int -> IO ()
setSetting location setting handle value =
  onHandle location handle (\number -> primSetSetting number (fromEnum setting) value)
