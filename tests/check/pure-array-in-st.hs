-- An array that pure code builds is no location of the machine, even while ST code is running from IO.
import Control.Monad.ST
import Control.Concurrent
import Data.Array
import Data.Array.ST
import Data.STRef

main :: IO ()
main = do
  (squares, copy) <- stToIO $ do
    size <- newSTRef (3 :: Int) >>= readSTRef
    let squares = listArray (1, size) [n * n | n <- [1 .. size]] // [(1, 0)]
        copy = runSTArray (newArray (1, size) 1)
    squares `seq` copy `seq` return (squares, copy)
  yield
  print (sum (elems squares) + copy ! 2)
