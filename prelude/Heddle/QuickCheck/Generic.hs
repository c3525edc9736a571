{-# LANGUAGE TypeFamilies #-}
-- | Shrinking any type that derives 'Generic'.
module Heddle.QuickCheck.Generic (genericShrink, subterms, recursivelyShrink, RecursivelyShrink, GSubterms) where

import GHC.Generics
import Heddle.QuickCheck.Arbitrary

genericShrink :: (Generic a, RecursivelyShrink (Rep a), GSubterms (Rep a) a) => a -> [a]
genericShrink value = subterms value ++ recursivelyShrink value

-- | The fields that have the value's own type.
subterms :: (Generic a, GSubterms (Rep a) a) => a -> [a]
subterms = fieldsOfType . from

-- | Shrinks each field in turn.
recursivelyShrink :: (Generic a, RecursivelyShrink (Rep a)) => a -> [a]
recursivelyShrink = map to . shrinkFields . from

class RecursivelyShrink f where
  shrinkFields :: f p -> [f p]

instance RecursivelyShrink V1 where shrinkFields _ = []
instance RecursivelyShrink U1 where shrinkFields _ = []
instance Arbitrary a => RecursivelyShrink (K1 i a) where shrinkFields = map K1 . shrink . unK1
instance RecursivelyShrink f => RecursivelyShrink (M1 i c f) where shrinkFields = map M1 . shrinkFields . unM1

instance (RecursivelyShrink f, RecursivelyShrink g) => RecursivelyShrink (f :+: g) where
  shrinkFields (L1 fields) = map L1 (shrinkFields fields)
  shrinkFields (R1 fields) = map R1 (shrinkFields fields)

instance (RecursivelyShrink f, RecursivelyShrink g) => RecursivelyShrink (f :*: g) where
  shrinkFields (first :*: second) = map (:*: second) (shrinkFields first) ++ map (first :*:) (shrinkFields second)

class GSubterms f a where
  fieldsOfType :: f p -> [a]

instance GSubterms V1 a where fieldsOfType _ = []
instance GSubterms U1 a where fieldsOfType _ = []
instance {-# OVERLAPPING #-} GSubterms (K1 i a) a where fieldsOfType (K1 field) = [field]
instance {-# OVERLAPPABLE #-} GSubterms (K1 i b) a where fieldsOfType _ = []
instance GSubterms f a => GSubterms (M1 i c f) a where fieldsOfType = fieldsOfType . unM1

instance (GSubterms f a, GSubterms g a) => GSubterms (f :+: g) a where
  fieldsOfType (L1 fields) = fieldsOfType fields
  fieldsOfType (R1 fields) = fieldsOfType fields

instance (GSubterms f a, GSubterms g a) => GSubterms (f :*: g) a where
  fieldsOfType (first :*: second) = fieldsOfType first ++ fieldsOfType second
