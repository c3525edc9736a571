-- Which arguments the bit operations evaluate.
import Control.Exception
import Control.Monad
import Data.Bits
import Data.Int
import Data.Word
import Numeric.Natural

shown :: Show a => a -> IO String
shown x = either (\(SomeException _) -> "_") id <$> try (evaluate (let text = show x in length text `seq` text))

row :: Show a => String -> [a] -> IO ()
row name results = mapM shown results >>= putStrLn . unwords . (name :)

table :: (Bits a, Num a, Show a) => String -> a -> IO ()
table name five = do
  putStrLn name
  let values = [0, -1, five]
  forM_ [(".&.", (.&.)), (".|.", (.|.)), ("xor", xor)] $ \(label, operation) ->
    row label ([operation x undefined | x <- values] ++ [operation undefined x | x <- values])
  forM_ [("shiftL", shiftL), ("shiftR", shiftR), ("shift", shift), ("rotate", rotate), ("setBit", setBit), ("clearBit", clearBit)] $
    \(label, operation) -> row label ([operation undefined count | count <- [0, 1, 64, 200, -200]] ++ [operation x undefined | x <- values])
  row "testBit" ([testBit (undefined `asTypeOf` five) count | count <- [0, 64, -1]] ++ [testBit x undefined | x <- values])

main :: IO ()
main = do
  table "Int" (5 :: Int)
  table "Word" (5 :: Word)
  table "Int8" (5 :: Int8)
  table "Word32" (5 :: Word32)
  table "Int64" (5 :: Int64)
  table "Word64" (5 :: Word64)
  table "Integer" (5 :: Integer)
  table "Natural" (5 :: Natural)
