{-# LANGUAGE PolyKinds, ScopedTypeVariables, TypeOperators #-}

-- | Types as values, and the casts that they make safe.
module Data.Typeable
  ( Typeable, typeOf, typeRep, typeOf1, typeOf2, cast, gcast, eqT, (:~:) (..), Proxy (..)
  , TypeRep, showsTypeRep, splitTyConApp, typeRepArgs, typeRepTyCon, funResultTy, mkFunTy, TyCon, tyConName, tyConModule
  , {-# YIELDING #-} gcast1, gcast2, typeOf3, decT, rnfTypeRep, rnfTyCon, typeRepFingerprint
  ) where

import Data.Proxy
import Data.Type.Equality
import Data.Void (Void)
import GHC.Fingerprint.Type
import Heddle.Prim (unsafeCoerce)
import Heddle.Typeable

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT
  | typeRep (Proxy :: Proxy a) == typeRep (Proxy :: Proxy b) = Just (unsafeCoerce (Refl :: a :~: a))
  | otherwise = Nothing

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast x = fmap (\_ -> unsafeCoerce x) (eqT :: Maybe (a :~: b))

typeOf1 :: forall t (a :: *). Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t (a :: *) (b :: *). Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy parameter result = TypeRep (typeRepTyCon (typeOf not)) [parameter, result]

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep constructor arguments) = (constructor, arguments)

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon = fst . splitTyConApp

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs = snd . splitTyConApp

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy (TypeRep (TyCon "->" _) [parameter, result]) argument | parameter == argument = Just result
funResultTy _ _ = Nothing

gcast1 :: forall c t u (a :: *). (Typeable t, Typeable u) => c (t a) -> Maybe (c (u a))
gcast1 x = fmap (\_ -> unsafeCoerce x) (eqT :: Maybe (t :~: u))

gcast2 :: forall c t u (a :: *) (b :: *). (Typeable t, Typeable u) => c (t a b) -> Maybe (c (u a b))
gcast2 x = fmap (\_ -> unsafeCoerce x) (eqT :: Maybe (t :~: u))

decT :: forall a b. (Typeable a, Typeable b) => Either (a :~: b -> Void) (a :~: b)
decT = maybe (Left (\Refl -> errorWithoutStackTrace "decT: the types differ")) Right (eqT :: Maybe (a :~: b))

typeOf3 :: forall t (a :: *) (b :: *) (c :: *). Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

rnfTypeRep :: TypeRep -> ()
rnfTypeRep representation = representation `seq` ()

rnfTyCon :: TyCon -> ()
rnfTyCon constructor = constructor `seq` ()

-- | It is the same in every run, but is not GHC's.
typeRepFingerprint :: TypeRep -> Fingerprint
typeRepFingerprint representation = Fingerprint (hashWith 1099511628211) (hashWith 6364136223846793005)
  where
    hashWith factor = foldl (\hash char -> (hash + fromIntegral (fromEnum char)) * factor) 1 (spelling representation)
    spelling (TypeRep (TyCon name home) arguments) = '(' : home ++ '.' : name ++ concatMap spelling arguments ++ ")"
