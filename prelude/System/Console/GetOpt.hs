{-# LANGUAGE DeriveFunctor #-}

-- | Command-line options in the GNU style.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf)

-- | What to do with an argument that is no option: stop there, collect it, or make it one.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving (Functor)

-- | Short names, long names, the argument, and the explanation.
data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving (Functor)

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving (Functor)

usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : zipWith3 row (aligned shorts) (aligned longs) explanations)
  where
    (shorts, longs, explanations) = unzip3 (concatMap usageRows options)
    aligned cells = [take (maximum (map length cells)) (cell ++ repeat ' ') | cell <- cells]
    row short long explanation = concatMap ("  " ++) [short, long, explanation]

usageRows :: OptDescr a -> [(String, String, String)]
usageRows (Option shorts longs argument explanation) =
  zip3 (column [['-', name] ++ short | name <- shorts]) (column ["--" ++ name ++ long | name <- longs]) explanationLines
  where
    column names = intercalate ", " names : repeat ""
    explanationLines = if null explanation then [""] else lines explanation
    (short, long) = case argument of
      NoArg _ -> ("", "")
      ReqArg _ name -> (' ' : name, '=' : name)
      OptArg _ name -> ("[" ++ name ++ "]", "[=" ++ name ++ "]")

data Finding a = Found a | Plain String | Unknown String | Problem String

-- | The options, the other arguments, and the error messages.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (found, plain, problems ++ ["unrecognized option `" ++ name ++ "'\n" | name <- unknown])
  where
    (found, plain, unknown, problems) = getOpt' order options arguments

-- | Gives the unknown options apart, before the error messages.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Found x <- findings], [x | Plain x <- findings], [x | Unknown x <- findings], [x | Problem x <- findings])
  where
    findings = scan arguments
    scan [] = []
    scan (word : rest) = case (word, order) of
      ("--", ReturnInOrder wrap) -> map (Found . wrap) rest
      ("--", _) -> map Plain rest
      ('-' : '-' : text, _) -> continue (longOption options text rest)
      ('-' : name : attached, _) -> continue (shortOption options name attached rest)
      (_, RequireOrder) -> map Plain (word : rest)
      (_, Permute) -> Plain word : scan rest
      (_, ReturnInOrder wrap) -> Found (wrap word) : scan rest
    continue (finding, rest) = finding : scan rest

longOption :: [OptDescr a] -> String -> [String] -> (Finding a, [String])
longOption options text rest = case if null exact then named (name `isPrefixOf`) else exact of
  [] -> (Unknown ("--" ++ text), rest)
  [Option _ _ (NoArg _) _] | not (null value) -> (Problem ("option `--" ++ name ++ "' doesn't allow an argument\n"), rest)
  [Option _ _ argument _] -> withArgument ("--" ++ name) argument (if null value then Nothing else Just (tail value)) rest
  several -> (ambiguous ("--" ++ name) several, rest)
  where
    (name, value) = break (== '=') text
    named matches = [option | option@(Option _ longs _ _) <- options, any matches longs]
    exact = named (== name)

shortOption :: [OptDescr a] -> Char -> String -> [String] -> (Finding a, [String])
shortOption options name attached rest = case [option | option@(Option shorts _ _ _) <- options, name `elem` shorts] of
  [] -> (Unknown ['-', name], clustered)
  [Option _ _ (NoArg x) _] -> (Found x, clustered)
  [Option _ _ argument _] -> withArgument ['-', name] argument (if null attached then Nothing else Just attached) rest
  several -> (ambiguous ['-', name] several, rest)
  where
    clustered = if null attached then rest else ('-' : attached) : rest

withArgument :: String -> ArgDescr a -> Maybe String -> [String] -> (Finding a, [String])
withArgument _ (NoArg x) _ rest = (Found x, rest)
withArgument _ (OptArg make _) attached rest = (Found (make attached), rest)
withArgument _ (ReqArg make _) (Just attached) rest = (Found (make attached), rest)
withArgument _ (ReqArg make _) Nothing (next : rest) = (Found (make next), rest)
withArgument option (ReqArg _ name) Nothing [] = (Problem ("option `" ++ option ++ "' requires an argument " ++ name ++ "\n"), [])

ambiguous :: String -> [OptDescr a] -> Finding a
ambiguous option = Problem . usageInfo ("option `" ++ option ++ "' is ambiguous; could be one of:")
