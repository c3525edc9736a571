-- error: line 2: QuickCheck
import Test.QuickCheck

main :: IO ()
main = return ()
