{-# LANGUAGE NoImplicitPrelude, PolyKinds, ScopedTypeVariables #-}

-- | Types as values. The compiler makes a type constructor's instance of 'Typeable', with 'constructorRep'.
module Heddle.Typeable where

import Heddle.Base
import Heddle.List
import Heddle.Num
import Heddle.Show

data TyCon = TyCon {tyConName :: String, tyConModule :: String}
  deriving (Eq, Ord)

-- | A type constructor and its arguments.
data TypeRep = TypeRep TyCon [TypeRep]
  deriving (Eq, Ord)

constructorRep :: String -> String -> TypeRep
constructorRep moduleName name = TypeRep (TyCon name moduleName) []

applicationRep :: TypeRep -> TypeRep -> TypeRep
applicationRep (TypeRep constructor arguments) argument = TypeRep constructor (arguments ++ [argument])

newtype Tagged (a :: k) = Tagged TypeRep

class Typeable (a :: k) where
  typeRepOf :: Tagged a

instance (Typeable f, Typeable a) => Typeable (f a) where
  typeRepOf = case (typeRepOf :: Tagged f, typeRepOf :: Tagged a) of
    (Tagged function, Tagged argument) -> Tagged (applicationRep function argument)

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep _ = case typeRepOf :: Tagged a of Tagged representation -> representation

typeOf :: forall a. Typeable a => a -> TypeRep
typeOf _ = case typeRepOf :: Tagged a of Tagged representation -> representation

cast :: forall a b. (Typeable a, Typeable b) => a -> Maybe b
cast x = if typeOf x == typeOf converted then Just converted else Nothing
  where
    converted = unsafeCoerce x :: b

instance Show TyCon where
  showsPrec _ constructor = showString (tyConName constructor)

instance Show TypeRep where
  showsPrec precedence (TypeRep (TyCon name _) arguments) = case (name, arguments) of
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : ',' : _, first : others)
      | length arguments == length name - 1 -> showParen True (showsPrec 9 first . each (showChar ',') 9 others)
    (_, []) -> showString name
    _ -> showParen (precedence > 9) (showString name . each showSpace 10 arguments)
    where
      each :: ShowS -> Int -> [TypeRep] -> ShowS
      each separator inner parts rest = foldr (\part -> separator . showsPrec inner part) rest parts
