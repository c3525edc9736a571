{-# LANGUAGE DataKinds, GADTs, KindSignatures, NumDecimals, ScopedTypeVariables, TypeApplications, TypeOperators #-}
import Data.Kind (Type)
import Data.Proxy
import GHC.TypeLits (KnownNat, KnownSymbol, Nat, Symbol, natVal, symbolVal)

infixr 5 :&

data Mixed (types :: [Type]) where
  None :: Mixed '[]
  (:&) :: t -> Mixed ts -> Mixed (t ': ts)

second :: Mixed (a : b : rest) -> b
second (_ :& x :& _) = x

row :: Mixed [Int, String, Char]
row = 1 :& "two" :& '3' :& None

newtype Column (shape :: (Symbol, Nat)) = Column String

render :: forall name width. (KnownSymbol name, KnownNat width) => Column '(name, width) -> String
render (Column text) = symbolVal (Proxy @name) ++ "=" ++ take (fromInteger (natVal (Proxy @width))) text

main :: IO ()
main = do
  putStrLn (second row)
  putStrLn (render (Column "Londonderry" :: Column '("city", 6)))
  print (natVal (Proxy @18446744073709551616), 2.5e6 :: Int, ['A', '[', '('])
