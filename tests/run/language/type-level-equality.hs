{-# LANGUAGE DataKinds, TypeOperators #-}
import Data.Type.Bool
import Data.Type.Equality

same :: If ([Int] == [Int]) Char Bool
same = 'a'

different :: If (Maybe Int == Maybe Bool || Int == Char) Char Bool
different = True

main :: IO ()
main = print (same, different, 1 == (1 :: Int))
