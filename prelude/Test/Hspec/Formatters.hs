-- | The forms of report, for @configFormatter@ and @configFormat@.
module Test.Hspec.Formatters (Formatter, specdoc, checks, progress, failed_examples, silent, formatterToFormat) where

import Heddle.Hspec.Report (Formatter (..))

specdoc, checks, progress, failed_examples, silent :: Formatter
specdoc = Specdoc
checks = Checks
progress = Progress
failed_examples = FailedExamples
silent = Silent

formatterToFormat :: Formatter -> Formatter
formatterToFormat = id
