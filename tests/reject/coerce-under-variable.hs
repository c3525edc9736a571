-- error: line 6: coerced
import Data.Coerce
newtype Age = Age Int
data Wrap f a = Wrap (f a)
cheat :: Wrap f Int -> Wrap f Age
cheat = coerce

main :: IO ()
main = return ()
