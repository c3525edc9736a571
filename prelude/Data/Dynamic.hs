-- | A value of any type, which remembers what that type is.
module Data.Dynamic (Dynamic, Typeable, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep) where

import Data.Typeable
import Heddle.Exception (Exception)
import Heddle.Prim (unsafeCoerce)

data Unknown

data Dynamic = Dynamic {dynTypeRep :: TypeRep, _contents :: Unknown}

instance Show Dynamic where
  showsPrec _ dynamic = showString "<<" . shows (dynTypeRep dynamic) . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) (unsafeCoerce x)

fromDynamic :: Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic actual contents) = ifOfType actual (unsafeCoerce contents)

ifOfType :: Typeable a => TypeRep -> a -> Maybe a
ifOfType actual x = if typeOf x == actual then Just x else Nothing

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn dynamic fallback = maybe fallback id (fromDynamic dynamic)

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic function f) (Dynamic argument x) = fmap (\result -> Dynamic result (unsafeCoerce f x)) (funResultTy function argument)

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp function argument = maybe (error mismatch) id (dynApply function argument)
  where
    mismatch = "Type error in dynamic application.\nCan't apply function " ++ show function ++ " to argument " ++ show argument
