{-# LANGUAGE MagicHash, UnboxedTuples, UnboxedSums, BangPatterns #-}
import Control.Exception
import Data.IORef
import GHC.Exts
import GHC.IO (IO (..), unIO)
import GHC.IORef (IORef (..))
import GHC.ST
import GHC.STRef (STRef (..))
import GHC.Word

fib :: Int# -> Int#
fib 0# = 0#
fib 1# = 1#
fib n = fib (n -# 1#) +# fib (n -# 2#)

divide :: Int -> Int -> (# (# #) | (# Int, Int# #) #)
divide _ 0 = (# (# #) | #)
divide (I# x) (I# y) = case quotRemInt# x y of (# q, r #) -> (# | (# I# q, r #) #)

described :: Int -> Int -> String
described x y = case divide x y of
  (# (# #) | #) -> "none"
  (# | (# q, r #) #) -> show (q, I# r)

data Colour = Red | Green | Blue deriving Show

data Table a = Table (SmallArray# a)

squares :: Int -> Table Int
squares (I# n) = runST $ ST $ \s -> case newSmallArray# n 0 s of
  (# s, cells #) ->
    let go i s | isTrue# (i ==# n) = s
               | otherwise = go (i +# 1#) (writeSmallArray# cells i (I# (i *# i)) s)
     in case copySmallMutableArray# cells 1# cells 0# 2# (go 0# s) of
          s -> case unsafeFreezeSmallArray# cells s of (# s, frozen #) -> (# s, Table frozen #)

elements :: Table a -> [a]
elements (Table cells) = [case indexSmallArray# cells i of (# x #) -> x | I# i <- [0 .. I# (sizeofSmallArray# cells) - 1]]

swapIn :: IORef a -> a -> a -> IO Bool
swapIn (IORef (STRef variable)) old new = IO $ \s -> case casMutVar# variable old new s of
  (# s, failed, _ #) -> (# s, isTrue# (failed ==# 0#) #)

sumDoubles :: IO Double
sumDoubles = IO $ \s0 ->
  let !(# s1, bytes #) = newByteArray# 16# s0
      s2 = writeDoubleArray# bytes 0# 1.5## s1
      s3 = writeDoubleArray# bytes 1# (sqrtDouble# 16.0##) s2
      !(# s4, x #) = readDoubleArray# bytes 0# s3
      !(# s5, y #) = readDoubleArray# bytes 1# s4
   in (# s5, D# (x +## y) #)

ignoring :: Int# -> ()
ignoring _ = ()

failing :: () -> Int#
failing _ = error "computed"

attempt :: a -> IO ()
attempt x = try (evaluate x) >>= putStrLn . either (\(ErrorCall message) -> message) (const "fine")

main :: IO ()
main = do
  print (I# (fib 15#), I# (negateInt# -3#), W# (uncheckedShiftL# 1## 63#), W8# (narrow8Word# 300##))
  print (D# (2.0## **## 0.5##), F# (plusFloat# 1.5# 0.25#), C# (chr# (ord# 'a'# +# 1#)), unpackCString# "text"#)
  print (described 7 2, described 7 0, tagToEnum# 2# :: Colour, I# (dataToTag# Green))
  print (elements (squares 5))
  reference <- newIORef "old"
  seen <- readIORef reference
  mapM (\expected -> swapIn reference expected "new") [reverse "dlo", seen, seen] >>= print
  readIORef reference >>= putStrLn
  sumDoubles >>= print
  let greet = IO (\s -> case unIO (putStr "warp ") s of (# s, _ #) -> unIO (putStrLn "weft") s)
  greet >> greet
  IO (catch# (raiseIO# (toException Overflow)) (\e -> unIO (print (e :: SomeException))))
  attempt (ignoring (failing ()))
  attempt (let unused = failing () in ())
  attempt (case (# undefined, 1 #) of (# _, _ #) -> ())
