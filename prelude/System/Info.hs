-- | The computer and the compiler that a program runs on.
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version (Version, makeVersion)
import Heddle.IO (unsafePerformIO)

foreign import prim "platform" platform :: IO [String]

os, arch, compilerName :: String
os = case head (unsafePerformIO platform) of
  "macos" -> "darwin"
  "windows" -> "mingw32"
  name -> name
arch = last (unsafePerformIO platform)
compilerName = "heddle"

-- | The version of GHC whose language and libraries heddle follows.
compilerVersion, fullCompilerVersion :: Version
compilerVersion = makeVersion [9, 0]
fullCompilerVersion = makeVersion [9, 0, 2]
