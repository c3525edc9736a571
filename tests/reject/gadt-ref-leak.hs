-- error: line 12: Char
{-# LANGUAGE GADTs #-}
import Data.IORef
data T a where
  I :: T Char
  B :: T Bool
f :: T a -> a -> IO Char
f t x = do
  r <- newIORef undefined
  case t of
    I -> writeIORef r x
    B -> writeIORef r x
  readIORef r

main :: IO ()
main = return ()
