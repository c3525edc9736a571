{-# LANGUAGE PolyKinds #-}
-- | Things that compose like functions.
module Control.Category (Category (..), (<<<), (>>>)) where

import Prelude ()
import qualified Prelude as Function

infixr 9 .
infixr 1 >>>, <<<

class Category arrow where
  id :: arrow a a
  (.) :: arrow b c -> arrow a b -> arrow a c

instance Category (->) where
  id = Function.id
  (.) = (Function..)

(<<<) :: Category arrow => arrow b c -> arrow a b -> arrow a c
(<<<) = (.)

(>>>) :: Category arrow => arrow a b -> arrow b c -> arrow a c
first >>> second = second . first
