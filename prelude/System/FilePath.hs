-- | Taking POSIX paths apart and putting them together. Nothing here looks at the disk.
module System.FilePath
  ( FilePath, pathSeparator, pathSeparators, isPathSeparator, extSeparator, searchPathSeparator, splitSearchPath
  , splitExtension, takeExtension, dropExtension, addExtension, replaceExtension, hasExtension, (<.>), (-<.>)
  , splitExtensions, takeExtensions, dropExtensions, isExtensionOf, stripExtension
  , splitFileName, takeFileName, dropFileName, replaceFileName, takeBaseName, replaceBaseName
  , takeDirectory, replaceDirectory, combine, (</>), splitPath, splitDirectories, joinPath
  , hasTrailingPathSeparator, addTrailingPathSeparator, dropTrailingPathSeparator
  , isAbsolute, isRelative, normalise, equalFilePath, makeRelative
  ) where

import Data.List (dropWhileEnd, isPrefixOf, isSuffixOf, stripPrefix)

infixr 7 <.>, -<.>
infixr 5 </>

pathSeparator, extSeparator, searchPathSeparator :: Char
pathSeparator = '/'
extSeparator = '.'
searchPathSeparator = ':'

pathSeparators :: [Char]
pathSeparators = "/"

isPathSeparator :: Char -> Bool
isPathSeparator = (== '/')

splitSearchPath :: String -> [FilePath]
splitSearchPath text = case break (== ':') text of
  (first, rest) -> (if null first then "." else first) : if null rest then [] else splitSearchPath (tail rest)

-- | Splits after the last of these characters, or at the start if there is none.
splitAfterLast :: Char -> String -> (String, String)
splitAfterLast c text = splitAt (length (dropWhileEnd (/= c) text)) text

-- * Extensions

splitExtension, splitExtensions :: FilePath -> (FilePath, String)
splitExtension path = case splitAfterLast '.' path of
  (stem@(_ : _), extension) | '/' `notElem` extension -> (init stem, '.' : extension)
  _ -> (path, "")
splitExtensions path = case fmap (break (== '.')) (splitAfterLast '/' path) of
  (directory, (stem, extensions)) -> (directory ++ stem, extensions)

takeExtension, dropExtension, takeExtensions, dropExtensions :: FilePath -> String
takeExtension = snd . splitExtension
dropExtension = fst . splitExtension
takeExtensions = snd . splitExtensions
dropExtensions = fst . splitExtensions

dotted :: String -> String
dotted extension = if null extension || "." `isPrefixOf` extension then extension else '.' : extension

addExtension, (<.>), replaceExtension, (-<.>) :: FilePath -> String -> FilePath
addExtension path extension = path ++ dotted extension
(<.>) = addExtension
replaceExtension = addExtension . dropExtension
(-<.>) = replaceExtension

hasExtension :: FilePath -> Bool
hasExtension = elem '.' . takeFileName

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = (if null extension then "." else dotted extension) `isSuffixOf` takeExtensions path

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension extension path = reverse <$> stripPrefix (reverse (dotted extension)) (reverse path)

-- * Names and directories

splitFileName :: FilePath -> (FilePath, String)
splitFileName path = case splitAfterLast '/' path of
  (directory, name) -> (if null directory then "./" else directory, name)

takeFileName, dropFileName, takeBaseName, takeDirectory :: FilePath -> FilePath
takeFileName = snd . splitFileName
dropFileName = fst . splitFileName
takeBaseName = dropExtension . takeFileName
takeDirectory = dropTrailingPathSeparator . dropFileName

replaceFileName, replaceBaseName, replaceDirectory, combine, (</>) :: FilePath -> String -> FilePath
replaceFileName path name = fst (splitAfterLast '/' path) </> name
replaceBaseName path stem = fst (splitAfterLast '/' path) `joined` (stem <.> takeExtension path)
replaceDirectory path directory = directory `joined` takeFileName path
combine directory path = if isAbsolute path then path else directory `joined` path
(</>) = combine

joined :: FilePath -> FilePath -> FilePath
joined directory path = if null directory || null path then directory ++ path else addTrailingPathSeparator directory ++ path

-- | Each part of 'splitPath' keeps the slashes that follow it.
splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath [] = []
splitPath path = case fmap (span (== '/')) (break (== '/') path) of
  (name, (slashes, rest)) -> (name ++ slashes) : splitPath rest
splitDirectories = map dropTrailingPathSeparator . splitPath

joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

hasTrailingPathSeparator, isAbsolute, isRelative :: FilePath -> Bool
hasTrailingPathSeparator = isSuffixOf "/"
isAbsolute = isPrefixOf "/"
isRelative = not . isAbsolute

addTrailingPathSeparator, dropTrailingPathSeparator, normalise :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"
dropTrailingPathSeparator path = if all (== '/') path then path else dropWhileEnd (== '/') path
normalise path = (if any (`isSuffixOf` path) ["/", "/."] then addTrailingPathSeparator else id) (orHere (root ++ joinPath names))
  where
    root = ['/' | isAbsolute path]
    names = filter (/= ".") (splitDirectories (dropWhile (== '/') path))

orHere :: FilePath -> FilePath
orHere path = if null path then "." else path

equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath this that = plain this == plain that
  where
    plain = dropTrailingPathSeparator . normalise

-- | Never goes up with @..@: a path outside the directory stays as it is.
makeRelative :: FilePath -> FilePath -> FilePath
makeRelative directory path
  | equalFilePath directory path = "."
  | isAbsolute directory == isAbsolute path && and (zipWith equalFilePath above parts) && length above <= length parts =
      concat (drop (length above) parts)
  | otherwise = path
  where
    above = splitPath directory
    parts = splitPath path
