{-# LANGUAGE GADTs, TypeApplications #-}
import Data.Data
import Data.Functor.Identity (Identity (..))
import Data.Type.Coercion
import GHC.Fingerprint.Type
import GHC.IO.Unsafe (unsafeDupableInterleaveIO)
import GHC.IOArray
import qualified GHC.OldList as Old
import GHC.Tuple (Solo (..))
import qualified Type.Reflection as Indexed

newtype Box a = Box a deriving Show

instance Data a => Data (Box a) where
  gfoldl field start (Box a) = start Box `field` a
  gunfold field start _ = field (start Box)
  toConstr _ = head (dataTypeConstrs box)
  dataTypeOf _ = box

box :: DataType
box = mkDataType "Box" [mkConstr box "Box" [] Prefix]

double :: Data a => a -> a
double x = maybe (gmapT double x) id (cast x >>= cast . (* (2 :: Int)))

main :: IO ()
main = do
  print (double (Box [(Just (1 :: Int), 'a'), (Nothing, 'b')]), gmapQ toConstr (Just 'x', [()]), constrIndex (toConstr (Box ())))
  print (Fingerprint 1 255, succ <$> Solo 'a', Old.sum (Old.sort [2, 1 :: Int]), coerceWith (sym Coercion) 'x' :: Identity Char)
  cells <- newIOArray (1 :: Int, 3) 'a'
  late <- unsafeDupableInterleaveIO (readIOArray cells 2)
  writeIOArray cells 2 'b' >> print (late, boundsIOArray cells)
  print (Indexed.typeRep @[Int], Indexed.SomeTypeRep (Indexed.typeOf 'x') == Indexed.someTypeRep "x")
  putStrLn (case Indexed.eqTypeRep (Indexed.typeRep @Int) (Indexed.typeOf (length "")) of { Just Indexed.HRefl -> "same"; Nothing -> "other" })
