-- Paths as text, directories, and the calendar.
import Data.Time
import Data.Time.Clock.POSIX
import Probe
import System.Directory
import System.FilePath

paths :: [FilePath]
paths = ["", ".", "..", "/", "//", "a", "a/", "a.b", ".a", "a.b.c", "a.b/c", "/a//b.c/", "./a/./b", "../a.", "a/.", "/a"]

main :: IO ()
main = do
  probeAll "splitExtension" (map splitExtension paths)
  probeAll "splitExtensions" (map splitExtensions paths)
  probeAll "splitFileName" (map splitFileName paths)
  probeAll "takeBaseName" (map takeBaseName paths)
  probeAll "takeDirectory" (map takeDirectory paths)
  probeAll "splitPath" (map splitPath paths)
  probeAll "splitDirectories" (map splitDirectories paths)
  probeAll "joinPath" (map (joinPath . splitPath) paths)
  probeAll "normalise" (map normalise paths)
  probeAll "dropTrailingPathSeparator" (map dropTrailingPathSeparator paths)
  probeAll "tests" [map ($ path) [hasExtension, isAbsolute, isExtensionOf "c", equalFilePath "a"] | path <- paths]
  probeAll "replacing" [map (\replace -> replace path "x") [replaceExtension, replaceFileName, replaceBaseName, replaceDirectory, (<.>)] | path <- paths]
  probeAll "combine" [["d" </> path, path </> "d"] | path <- paths]
  probeAll "makeRelative" [map (`makeRelative` path) ["a", "/", "/a", "."] | path <- paths]
  probeAll "stripExtension" (map (stripExtension "c") paths)
  probeAll "splitSearchPath" (map splitSearchPath ["", "a:b", "a::"])
  attempt "size" (createDirectory "d" >> writeFile "d/f" "\233" >> getFileSize "d/f")
  attempt "no size" (getFileSize "f")
  attempt "found" (findFile [".", "d"] "f")
  attempt "relative" (mapM (\path -> makeAbsolute path >>= makeRelativeToCurrentDirectory) ["d/./f", "d/", "."])
  attempt "canonical" (mapM (\path -> canonicalizePath path >>= makeRelativeToCurrentDirectory) ["d/../d/f", "d/g/h"])
  attempt "inside" (withCurrentDirectory "d" (listDirectory "."))
  attempt "no directory" (listDirectory "e")
  attempt "recent" ((\changed now -> abs (diffUTCTime now changed) < 3600) <$> getModificationTime "d/f" <*> getCurrentTime)
  probeAll "fromGregorian" [fromGregorian year month day | year <- [1900, 2000, 33], (month, day) <- [(0, 0), (2, 30), (3, 1), (13, 40)]]
  probeAll "valid" [fromGregorianValid year 2 29 | year <- [1900, 2000, 2023, 2024]]
  probeAll "days" [(addDays n epoch, diffDays (addDays n epoch) (fromGregorian 2000 1 1), dayOfWeek (addDays n epoch)) | n <- [-1, 0, 59, 20000]]
  probeAll "week" [[Saturday .. Tuesday], take 3 [Sunday ..], [Monday, Thursday .. Sunday]]
  probeAll "clock" [addUTCTime seconds (UTCTime epoch 1.5) | seconds <- [0, -2, posixDayLength, 0.000000000001]]
  probeAll "durations" [fromRational (1 / 3), -1.5, 2 * nominalDay, realToFrac (0.25 :: Double) :: NominalDiffTime]
  where
    epoch = fromGregorian 1970 1 1
