{-# LANGUAGE NoImplicitPrelude #-}

-- | The errors of input and output, and how the reply of a system primitive becomes one.
module Heddle.IO.Error where

import Heddle.Base
import Heddle.Enum
import Heddle.Exception
import Heddle.IO
import Heddle.Show

type FilePath = String

-- | The runtime's number for an open file, and the name to show for it.
data Handle = Handle {handleNumber :: !Int, handleName :: FilePath}

instance Eq Handle where
  first == second = handleNumber first == handleNumber second

instance Show Handle where
  show handle = "{handle: " ++ handleName handle ++ "}"

type IOError = IOException

data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_errno :: Maybe Int
  , ioe_filename :: Maybe FilePath
  }
  deriving (Eq)

instance Show IOException where
  show problem = subject ++ location ++ show (ioe_type problem) ++ description
    where
      subject = case (ioe_filename problem, ioe_handle problem) of
        (Just path, _) -> path ++ ": "
        (_, Just handle) -> show handle ++ ": "
        _ -> ""
      location = case ioe_location problem of { [] -> ""; function -> function ++ ": " }
      description = case ioe_description problem of { [] -> ""; text -> " (" ++ text ++ ")" }

instance Exception IOException

-- | In the order of @Kind@ in the runtime's @system/failure.rs@.
data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation | PermissionDenied
  | UserError | UnsatisfiedConstraints | SystemError | ProtocolError | OtherError | InvalidArgument
  | InappropriateType | HardwareFault | UnsupportedOperation | TimeExpired | ResourceVanished | Interrupted
  deriving (Eq, Ord, Enum)

instance Show IOErrorType where
  show kind = case kind of
    AlreadyExists -> "already exists"
    NoSuchThing -> "does not exist"
    ResourceBusy -> "resource busy"
    ResourceExhausted -> "resource exhausted"
    EOF -> "end of file"
    IllegalOperation -> "illegal operation"
    PermissionDenied -> "permission denied"
    UserError -> "user error"
    UnsatisfiedConstraints -> "unsatisfied constraints"
    SystemError -> "system error"
    ProtocolError -> "protocol error"
    OtherError -> "failed"
    InvalidArgument -> "invalid argument"
    InappropriateType -> "inappropriate type"
    HardwareFault -> "hardware fault"
    UnsupportedOperation -> "unsupported operation"
    TimeExpired -> "timeout"
    ResourceVanished -> "resource vanished"
    Interrupted -> "interrupted"

ioError :: IOError -> IO a
ioError = throwIO

userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing Nothing

failIO :: String -> IO a
failIO message = ioError (userError message)

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError = catch

orElseIO :: IO a -> IO a -> IO a
orElseIO action fallback = catchIOError action (\_ -> fallback)

-- * Replies of the system primitives

-- | Either nothing and the result, or an error's kind and description and a result not to be touched.
type Reply a = (Maybe (Int, String), a)

checked :: Maybe Handle -> Maybe FilePath -> String -> IO (Reply a) -> IO a
checked handle path location primitive = primitive >>= \reply -> case reply of
  (Nothing, result) -> return result
  (Just (kind, description), _) -> ioError (IOError handle (toEnum kind) location description Nothing path)

-- | Runs a primitive on a handle for the function of this name.
onHandle :: String -> Handle -> (Int -> IO (Reply a)) -> IO a
onHandle location handle primitive =
  checked (Just handle) (Just (handleName handle)) location (primitive (handleNumber handle))

-- | Runs a primitive on a path for the function of this name.
onPath :: String -> FilePath -> (FilePath -> IO (Reply a)) -> IO a
onPath location path primitive = evaluateString path >>= \ready -> checked Nothing (Just path) location (primitive ready)

-- | A primitive cannot evaluate the strings that it is given.
evaluateString :: String -> IO String
evaluateString text = evaluate (foldr seq text text)
