-- | Containers are shown and read as a call of @fromList@.
module Heddle.Collection (showsFromList, readFromList) where

import Text.Read

showsFromList :: Show item => Int -> [item] -> ShowS
showsFromList precedence items = showParen (precedence > 10) (showString "fromList " . shows items)

readFromList :: Read item => ([item] -> collection) -> ReadPrec collection
readFromList fromList = parens . prec 10 $ do
  Ident "fromList" <- lexP
  fromList <$> readPrec
