-- GHC 9.0.2 lacks these names, so the output follows their documentation.
import Control.Monad.Accum
import Control.Monad.Cont
import Control.Monad.Except
import qualified Control.Monad.RWS.CPS as RWS
import Control.Monad.Select
import Control.Monad.Trans.Accum (runAccum)
import Control.Monad.Trans.Except (finallyE, handleE, throwE)
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Select (runSelect)
import Control.Monad.Trans.State
import qualified Control.Monad.Writer.CPS as Writer
import Data.Array.IArray (genArray, elems, Array)
import Data.Array.IO
import Data.Bits
import Data.ByteString (isValidUtf8)
import qualified Data.ByteString.Char8 as Bytes
import qualified Data.ByteString.Lazy as LazyBytes
import Data.Char (isLowerCase, isUpperCase)
import qualified Data.Foldable1 as Foldable1
import qualified Data.Functor as Functor
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List (unsnoc)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import qualified Data.Text as Text
import Data.Text.Encoding (decodeASCII')
import Data.Traversable (mapAccumM)
import Data.Tree (Tree (..))
import Data.Word (Word8)
import Numeric (readBin, showBin)

main :: IO ()
main = do
  print (take 2 . fst <$> unsnoc [1 :: Int ..], Functor.unzip (Just ('a', ())), showBin (10 :: Int) "", readBin "1012" :: [(Int, String)])
  print (oneBits :: Word8, foldMap And [12, 10 :: Word8], getIff (Iff 12 <> Iff (10 :: Word8)), getXor (foldMap Xor [1, 3 :: Int]))
  print (map isUpperCase "Aaǅ\x2167", map isLowerCase "Aaª\x2177")
  print (NonEmpty.toList <$> NonEmpty.tails1 ('a' :| "b"), NonEmpty.prependList "ab" ('c' :| ""), NonEmpty.sortOn negate (1 :| [2 :: Int]))
  print (Foldable1.intercalate1 "," (Node "a" [Node "b" [], Node "c" []]), Foldable1.foldrMap1 show (\x rest -> show x ++ rest) (1 :| [2 :: Int]))
  print (mapAccumM (\total x -> Just (total + x, total)) 0 [1, 2, 3 :: Int])
  cells <- newGenArray (1, 3) (return . (* 2)) :: IO (IOUArray Int Int)
  modifyArray' cells 2 negate >> getElems cells >>= \values -> print (values, elems (genArray (1, 2) show :: Array Int String))
  print (IntMap.spanAntitone (< 0) (IntMap.fromList [(-1, 'a'), (1, 'b')]), IntSet.fromRange (2, 4), Map.argSet (Map.singleton 'k' ()))
  print (Bytes.pack "ab" Bytes.!? 2, Bytes.readWord (Bytes.pack "-1"), Bytes.readInt64 (Bytes.pack "9223372036854775808"), Bytes.readNatural (Bytes.pack "12x"))
  print (LazyBytes.compareLength (LazyBytes.repeat 0) 3, Text.spanEndM (Just . (> 'a')) (Text.pack "babb"), map (`Text.measureOff` Text.pack "aλb") [2, 4])
  print (runExcept (tryError (withError succ (throwError 'a')) :: Except Char (Either Char ())), runMaybeT (hoistMaybe (Just 'x')) :: [Maybe Char])
  runExceptT (handleE (throwE . succ) (throwE 'a' `finallyE` lift (putStrLn "finally"))) >>= \result -> print (result :: Either Char ())
  print (execStateT (modifyM (\n -> [n, n + 1])) (1 :: Int), evalCont (label (0 :: Int) >>= \(again, n) -> if n < 3 then again (n + 1) else return n))
  print (Writer.runWriter (Writer.listen (Writer.tell "a") <* Writer.tell "b"), RWS.runRWS (RWS.ask >>= RWS.put >> RWS.tell "w") 'r' 's', runAccum (add "b" >> looks length) "a")
  print (map (Bytes.readInt8 . Bytes.pack) ["-128", "128"], Bytes.readWord16 (Bytes.pack "65535"), Bytes.tailsNE (Bytes.pack "a"))
  print (map (isValidUtf8 . Bytes.pack) ["\xC3\xA9", "\xC3"], map (decodeASCII' . Bytes.pack) ["a", "\x80"])
  print (runSelect (runMaybeT (select (\isGood -> head (filter isGood "abc")))) (== Just 'b'))
