{-# LANGUAGE OverloadedStrings, RecordWildCards, DuplicateRecordFields, NamedFieldPuns, DeriveGeneric #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, ImportQualifiedPost, NumericUnderscores, ScopedTypeVariables #-}
{-# LANGUAGE ExistentialQuantification #-}
-- Application style: records, Text, an environment of capabilities, and a hierarchy of exceptions.
module Main (main) where

import Control.Exception
import Control.Monad.Reader
import Data.Foldable (for_, traverse_)
import Data.IORef
import Data.List.NonEmpty qualified as NonEmpty
import Data.Map.Strict qualified as Map
import Data.String (IsString)
import Data.Text (Text)
import Data.Text qualified as Text
import Data.Text.IO qualified as Text
import Data.Typeable (cast)
import GHC.Generics (Generic)
import GHC.Stack (HasCallStack)
import Text.Read (readEither)

newtype Isbn = Isbn Text deriving (Eq, Ord, Show, IsString)

data Book = Book { name :: Text, copies :: !Int, pence :: Integer } deriving (Show, Generic)
data Member = Member { name :: Text, loans :: [Isbn] } deriving Show

data Command = Borrow { who :: Text, isbn :: String } | Return { who :: Text, isbn :: String } | Audit
  deriving (Show, Read)

data Refusal = forall e. Exception e => Refusal e
instance Show Refusal where show (Refusal e) = "refused: " <> displayException e
instance Exception Refusal

newtype NoCopies = NoCopies Isbn deriving Show
instance Exception NoCopies where
  toException = toException . Refusal
  fromException e = fromException e >>= \(Refusal inner) -> cast inner
  displayException (NoCopies (Isbn code)) = "no copies of " <> Text.unpack code

newtype Unknown = Unknown Text deriving Show
instance Exception Unknown

data Env = Env { shelf :: IORef (Map.Map Isbn Book), members :: IORef (Map.Map Text Member), logger :: Text -> IO () }

class HasLogger env where loggerOf :: env -> Text -> IO ()
instance HasLogger Env where loggerOf = logger

say :: (MonadReader env m, HasLogger env, MonadIO m) => [Text] -> m ()
say parts = asks loggerOf >>= \write -> liftIO (write (Text.unwords parts))

shown :: Show a => a -> Text
shown = Text.pack . show

adjust :: (HasCallStack, Ord k, Show k) => IORef (Map.Map k v) -> k -> (v -> IO v) -> IO ()
adjust table key change = readIORef table >>= Map.alterF (maybe missing (fmap Just . change)) key >>= writeIORef table
  where missing = throwIO (Unknown (shown key))

perform :: Command -> ReaderT Env IO ()
perform Audit = do
  Env {..} <- ask
  books <- liftIO (readIORef shelf)
  for_ books $ \Book {name, copies} -> say [Text.justifyLeft 8 '.' name, shown copies]
  people <- liftIO (readIORef members)
  say [name <> "=" <> shown (length loans) | Member {..} <- Map.elems people]
  say ["worth", shown (sum [pence * fromIntegral copies | Book {..} <- Map.elems books])]
perform command = do
  Env {shelf, members} <- ask
  let code = Isbn (Text.pack (isbn command))
      (change, record) = case command of
        Borrow {} -> (subtract 1, (code :))
        _ -> ((+ 1), filter (/= code))
  liftIO $ do
    adjust shelf code $ \book@Book {copies = n} ->
      if change n < 0 then throwIO (NoCopies code) else pure book { copies = change n }
    adjust members (who command) $ \Member {..} -> pure Member { loans = record loans, .. }
  say [who command, "is served"]

script :: [String]
script =
  [ "Borrow {who = \"ann\", isbn = \"1\"}"
  , "Borrow { who = \"bo\" , isbn = \"1\" }"
  , "Borrow {who = \"bo\", isbn = \"9\"}"
  , "Lend"
  , "(Borrow {who = \"bo\", isbn = \"2\"})"
  , "Return {who = \"ann\", isbn = \"1\"}"
  , "Audit"
  ]

main :: IO ()
main = do
  shelf <- newIORef (Map.fromList [("1", Book "Emma" 1 1_250), ("2", Book { name = "Dune", copies = 3, pence = 899 })])
  members <- newIORef (Map.fromList [(name, Member { loans = [], .. }) | name <- ["ann", "bo"]])
  let logger = Text.putStrLn . ("> " <>)
      handlers = [Handler (\(e :: Refusal) -> print e), Handler (\(Unknown key) -> logger ("unknown " <> key))]
  for_ script $ either putStrLn (\command -> runReaderT (perform command) Env {..} `catches` handlers) . readEither
  try (evaluate (throw (NoCopies "7"))) >>= either (\(NoCopies code) -> print code) pure
  traverse_ (print . NonEmpty.head) (NonEmpty.groupWith Text.length (Text.splitOn "," "a,b,cc,dd,e"))
  case "done" :: Text of
    "done" -> print "literal patterns"
    _ -> pure ()
