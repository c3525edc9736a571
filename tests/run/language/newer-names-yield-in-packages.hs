-- A newer name also gives way where one library module passes it on from another.
import Data.IntMap
import System.Random.Stateful

spanAntitone, genWord64R :: String
spanAntitone = "my own"
genWord64R = "and this"

main :: IO ()
main = print (spanAntitone, genWord64R)
