-- Each way to draw from a small range is a choice among all its values.
-- check => ["(1,False)\n", "(1,True)\n", "(2,False)\n", "(2,True)\n"]
-- check --entry letter => ["a", "b", "c"]
-- check --entry pair => ["(0,7)\n", "(1,7)\n"]
import System.Random

main, letter, pair :: IO ()
main = (,) <$> getStdRandom (randomR (1, 2 :: Int)) <*> (randomIO :: IO Bool) >>= print
letter = randomRIO ('a', 'c') >>= putChar
pair = randomRIO ((0 :: Int, 7 :: Integer), (1, 7)) >>= print
