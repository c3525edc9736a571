-- error: line 7: coerced
{-# LANGUAGE GADTs #-}
import Data.Coerce
newtype Age = Age Int
data Shown a = Show a => Shown a
cheat :: Shown Int -> Shown Age
cheat = coerce

main :: IO ()
main = return ()
