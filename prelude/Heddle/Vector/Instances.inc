-- What boxed and unboxed vectors declare alike.

type instance G.Mutable Vector = MVector

type IOVector = MVector RealWorld

type STVector s = MVector s

instance AND_UNBOX(Eq) => Eq (Vector a) where
  (==) = G.eqBy (==)

instance AND_UNBOX(Ord) => Ord (Vector a) where
  compare = G.cmpBy compare

instance AND_UNBOX(Show) => Show (Vector a) where
  showsPrec _ = shows . G.toList

instance AND_UNBOX(Read) => Read (Vector a) where
  readPrec = G.fromList <$> readPrec

instance WITH(Unbox a) Semigroup (Vector a) where
  (<>) = (G.++)

instance WITH(Unbox a) Monoid (Vector a) where
  mempty = G.empty
  mconcat = G.concat

instance WITH(Unbox a) Exts.IsList (Vector a) where
  type Item (Vector a) = a
  fromList = G.fromList
  toList = G.toList
