-- | Files and directories by name.
module System.Directory
  ( doesPathExist, doesFileExist, doesDirectoryExist, pathIsSymbolicLink, getFileSize
  , createDirectory, createDirectoryIfMissing, listDirectory, getDirectoryContents
  , removeFile, removeDirectory, removeDirectoryRecursive, removePathForcibly
  , renameFile, renameDirectory, renamePath, copyFile
  , getCurrentDirectory, setCurrentDirectory, withCurrentDirectory, getHomeDirectory, getTemporaryDirectory
  , makeAbsolute, canonicalizePath, makeRelativeToCurrentDirectory, findFile, findFiles, getModificationTime
  ) where

import Control.Monad (filterM, unless, when)
import Data.Bits (testBit)
import Data.List (dropWhileEnd)
import Data.Maybe (listToMaybe)
import Heddle.IO (bracket)
import Heddle.IO.Error
import Heddle.Time (UTCTime, posixSecondsToUTCTime)
import System.Environment (getEnv, lookupEnv)
import System.FilePath (makeRelative, normalise, (</>))

foreign import prim "pathKind" primPathKind :: FilePath -> IO (Reply Int)
foreign import prim "pathDetails" primPathDetails :: FilePath -> IO (Reply (Integer, Integer))
foreign import prim "canonicalPath" primCanonicalPath :: FilePath -> IO (Reply FilePath)
foreign import prim "renamePath" primRenamePath :: FilePath -> FilePath -> IO (Reply ())
foreign import prim "copyFile" primCopyFile :: FilePath -> FilePath -> IO (Reply ())
foreign import prim "removeFile" primRemoveFile :: FilePath -> IO (Reply ())
foreign import prim "listDirectory" primListDirectory :: FilePath -> IO (Reply [FilePath])
foreign import prim "createDirectory" primCreateDirectory :: FilePath -> IO (Reply ())
foreign import prim "removeDirectory" primRemoveDirectory :: FilePath -> IO (Reply ())
foreign import prim "changeDirectory" primChangeDirectory :: FilePath -> IO (Reply ())

kindOf :: FilePath -> IO Int
kindOf path = onPath "getFileStatus" path primPathKind

doesPathExist, doesFileExist, doesDirectoryExist, pathIsSymbolicLink :: FilePath -> IO Bool
doesPathExist path = fmap (\kind -> testBit kind 0 || testBit kind 1) (kindOf path)
doesFileExist path = fmap (`testBit` 0) (kindOf path)
doesDirectoryExist path = fmap (`testBit` 1) (kindOf path)
pathIsSymbolicLink path = fmap (`testBit` 2) (kindOf path)

getFileSize :: FilePath -> IO Integer
getFileSize path = fmap fst (onPath "getFileSize:getFileStatus" path primPathDetails)

getModificationTime :: FilePath -> IO UTCTime
getModificationTime path = do
  (_, nanoseconds) <- onPath "getModificationTime:getFileStatus" path primPathDetails
  return (posixSecondsToUTCTime (fromInteger nanoseconds / 1000000000))

findFiles :: [FilePath] -> String -> IO [FilePath]
findFiles directories name = filterM doesFileExist (map (</> name) directories)

findFile :: [FilePath] -> String -> IO (Maybe FilePath)
findFile directories name = fmap listToMaybe (findFiles directories name)

createDirectory :: FilePath -> IO ()
createDirectory path = onPath "createDirectory" path primCreateDirectory

createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing withParents path = do
  exists <- doesDirectoryExist path
  unless (exists || null path) $ do
    when withParents (createDirectoryIfMissing True (parent path))
    madeWithParents <- doesDirectoryExist path
    unless madeWithParents (createDirectory path)

listDirectory, getDirectoryContents :: FilePath -> IO [FilePath]
listDirectory path = onPath "getDirectoryContents:openDirStream" path primListDirectory
getDirectoryContents path = fmap ([".", ".."] ++) (listDirectory path)

removeFile, removeDirectory, removeDirectoryRecursive, removePathForcibly :: FilePath -> IO ()
removeFile path = onPath "removeLink" path primRemoveFile
removeDirectory path = onPath "removeDirectory" path primRemoveDirectory
removeDirectoryRecursive path = do
  isLink <- pathIsSymbolicLink path
  -- What a link leads to is never emptied.
  unless isLink (listDirectory path >>= mapM_ (removePathForcibly . (path </>)))
  removeDirectory path
removePathForcibly path = kindOf path >>= \kind -> case kind of
  0 -> return ()
  2 -> removeDirectoryRecursive path
  _ -> removeFile path

renameFile, renameDirectory, renamePath, copyFile :: FilePath -> FilePath -> IO ()
renameFile = between "renameFile:renamePath:rename" primRenamePath
renameDirectory = between "renameDirectory:renamePath:rename" primRenamePath
renamePath = between "renamePath:rename" primRenamePath
copyFile = between "copyFile" primCopyFile

between :: String -> (FilePath -> FilePath -> IO (Reply ())) -> FilePath -> FilePath -> IO ()
between location primitive source destination =
  onPath location source (\ready -> evaluateString destination >>= primitive ready)

getCurrentDirectory, getHomeDirectory, getTemporaryDirectory :: IO FilePath
getCurrentDirectory = onPath "getCurrentDirectory" "." primCanonicalPath
getHomeDirectory = getEnv "HOME"
getTemporaryDirectory = fmap (maybe "/tmp" id) (lookupEnv "TMPDIR")

setCurrentDirectory :: FilePath -> IO ()
setCurrentDirectory path = onPath "changeWorkingDirectory" path primChangeDirectory

withCurrentDirectory :: FilePath -> IO a -> IO a
withCurrentDirectory path action = bracket getCurrentDirectory setCurrentDirectory (\_ -> setCurrentDirectory path >> action)

makeAbsolute, makeRelativeToCurrentDirectory, canonicalizePath :: FilePath -> IO FilePath
makeAbsolute path = fmap (\here -> normalise (if path == "." then here else here </> path)) getCurrentDirectory
makeRelativeToCurrentDirectory path = fmap (`makeRelative` path) getCurrentDirectory
canonicalizePath "" = getCurrentDirectory
canonicalizePath path = doesPathExist path >>= \exists ->
  if exists
    then onPath "canonicalizePath" path primCanonicalPath
    else fmap (</> drop (length (parent path)) path) (canonicalizePath (parent path))

-- | With its final slash, or empty for a bare name.
parent :: FilePath -> FilePath
parent = dropWhileEnd (/= '/') . dropWhileEnd (== '/')
