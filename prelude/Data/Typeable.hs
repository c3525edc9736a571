{-# LANGUAGE PolyKinds, ScopedTypeVariables, TypeOperators #-}

-- | Types as values, and the casts that they make safe.
module Data.Typeable
  ( Typeable, typeOf, typeRep, typeOf1, typeOf2, cast, gcast, eqT, (:~:) (..), Proxy (..)
  , TypeRep, showsTypeRep, splitTyConApp, typeRepArgs, typeRepTyCon, funResultTy, mkFunTy, TyCon, tyConName, tyConModule
  ) where

import Data.Proxy
import Data.Type.Equality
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
