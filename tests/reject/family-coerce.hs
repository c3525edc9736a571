-- error: line 11: Holder
{-# LANGUAGE TypeFamilies #-}
import Data.Coerce

newtype Age = Age Int
type family Contents a
type instance Contents Int = Bool
type instance Contents Age = String
data Holder a = Holder (Contents a)

main = case coerce (Holder True :: Holder Int) :: Holder Age of Holder text -> putStrLn text
