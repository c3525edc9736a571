-- Builders: strings that append in constant time. Needs the modules `Strict` and `Lazy`.

newtype Builder = Builder ([Strict.PACKED] -> [Strict.PACKED])

instance Semigroup Builder where
  Builder first <> Builder second = Builder (first . second)

instance Monoid Builder where
  mempty = Builder id

fromPiece :: Strict.PACKED -> Builder
fromPiece piece = Builder (piece :)

fromPieces :: Lazy.PACKED -> Builder
fromPieces pieces = Builder (Lazy.toChunks pieces ++)

-- | Joins the pieces in batches, so that small ones do not become small chunks.
build :: Builder -> Lazy.PACKED
build (Builder prepend) = Lazy.fromChunks (batches (prepend []))
  where
    batches = gather (0 :: Int) []
    gather count batch pieces
      | count == 1024 = Strict.concat (reverse batch) : batches pieces
      | piece : rest <- pieces = piece `seq` gather (count + 1) (piece : batch) rest
      | otherwise = [Strict.concat (reverse batch)]
