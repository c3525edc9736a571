{-# LANGUAGE DataKinds, TypeFamilies #-}

-- | Truth values as types.
module Data.Type.Bool (If, Not, type (&&), type (||)) where

infixr 3 &&
infixr 2 ||

type family If (condition :: Bool) (yes :: k) (no :: k) :: k where
  If 'True yes no = yes
  If 'False yes no = no

type family Not (a :: Bool) :: Bool where
  Not 'False = 'True
  Not 'True = 'False

type family (a :: Bool) && (b :: Bool) :: Bool where
  'False && a = 'False
  'True && a = a
  a && 'False = 'False
  a && 'True = a

type family (a :: Bool) || (b :: Bool) :: Bool where
  'False || a = a
  'True || a = 'True
  a || 'False = a
  a || 'True = 'True
