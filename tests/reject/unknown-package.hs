-- error: line 2: aeson
import Data.Aeson

main :: IO ()
main = return ()
