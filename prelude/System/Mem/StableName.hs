-- | Names that tell whether two values are one term in the heap.
module System.Mem.StableName (StableName, makeStableName, hashStableName, eqStableName) where

import Data.Bits (rotateR)

newtype StableName a = StableName Int deriving Eq

foreign import prim "stableName" stableName :: a -> IO Int

-- | It does not evaluate its argument, which may get another name once something has.
makeStableName :: a -> IO (StableName a)
makeStableName term = fmap StableName (stableName term)

-- | A term's name ends in three zero bits. Like GHC's, the hash is never negative.
hashStableName :: StableName a -> Int
hashStableName (StableName name) = (name `rotateR` 3) `mod` maxBound

eqStableName :: StableName a -> StableName b -> Bool
eqStableName (StableName left) (StableName right) = left == right
