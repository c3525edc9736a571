-- | The hash of a type.
module Type.Reflection.Unsafe (TypeRep, typeRepFingerprint) where

import Heddle.Reflection
