-- Every string type is written, shown and read as a string literal. Needs `fromChars` and `toChars`.

instance IsString PACKED where
  fromString = fromChars

instance Show PACKED where
  showsPrec precedence = showsPrec precedence . toChars

instance Read PACKED where
  readsPrec precedence text = [(fromChars chars, rest) | (chars, rest) <- readsPrec precedence text]
