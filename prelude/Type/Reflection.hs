{-# LANGUAGE TypeOperators #-}

-- | Types as values whose own types say which they are.
module Type.Reflection
  ( Typeable, TypeRep, typeRep, typeOf, typeRepTyCon, eqTypeRep, (:~:) (..), (:~~:) (..)
  , SomeTypeRep (..), someTypeRep, TyCon, tyConName, tyConModule
  ) where

import Data.Typeable (TyCon, Typeable, tyConModule, tyConName, (:~:) (..))
import Heddle.Reflection
