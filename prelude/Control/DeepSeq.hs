-- | Evaluating a value completely.
module Control.DeepSeq (NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2) where

import Control.Applicative (ZipList (..))
import Control.Concurrent.MVar (MVar)
import Data.Functor.Const (Const (..))
import Data.Functor.Identity (Identity (..))
import Data.IORef (IORef)
import Data.Int
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Data.Ratio (Ratio, denominator, numerator)
import Data.STRef (STRef)
import Data.Word
import GHC.Base (NonEmpty (..))
import GHC.Conc (ThreadId)
import Heddle.Array.Boxed (Array, bounds, elems)
import Numeric.Natural (Natural)
import System.Exit (ExitCode (..))

infixr 0 $!!
infixl 4 <$!!>

class NFData a where
  -- | The compiler derives it for an instance that is empty, as GHC does through @Generic@.
  rnf :: a -> ()
  rnf = rwhnf

deepseq :: NFData a => a -> b -> b
deepseq value next = rnf value `seq` next

force :: NFData a => a -> a
force value = value `deepseq` value

($!!) :: NFData a => (a -> b) -> a -> b
f $!! value = value `deepseq` f value

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> action = action >>= \value -> return $!! f value

rwhnf :: a -> ()
rwhnf value = value `seq` ()

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

instance NFData1 [] where liftRnf each = foldr (seq . each) ()
instance NFData1 Maybe where liftRnf = maybe ()
instance NFData1 Identity where liftRnf each = each . runIdentity
instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf
instance NFData2 Either where liftRnf2 = either
instance NFData2 (,) where liftRnf2 onFirst onSecond (a, b) = onFirst a `seq` onSecond b

instance NFData () where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Int where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf
instance NFData (MVar a) where rnf = rwhnf
instance NFData ThreadId where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf

instance NFData a => NFData (Identity a) where rnf = rnf . runIdentity
instance NFData a => NFData (Const a b) where rnf = rnf . getConst
instance NFData a => NFData (ZipList a) where rnf = rnf . getZipList
instance NFData a => NFData (Down a) where rnf (Down a) = rnf a
instance NFData a => NFData (Sum a) where rnf = rnf . getSum
instance NFData a => NFData (Product a) where rnf = rnf . getProduct
instance NFData a => NFData (Dual a) where rnf = rnf . getDual
instance NFData a => NFData (First a) where rnf = rnf . getFirst
instance NFData a => NFData (Last a) where rnf = rnf . getLast

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status

instance NFData a => NFData [a] where
  rnf [] = ()
  rnf (first : rest) = rnf first `seq` rnf rest

instance NFData a => NFData (NonEmpty a) where
  rnf (first :| rest) = rnf first `seq` rnf rest

instance NFData a => NFData (Maybe a) where
  rnf = maybe () rnf

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf = either rnf rnf

instance NFData a => NFData (Ratio a) where
  rnf ratio = rnf (numerator ratio, denominator ratio)

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf values = rnf (bounds values, elems values)

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = rnf a `seq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = rnf a `seq` rnf b `seq` rnf c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = rnf a `seq` rnf (b, c, d)

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = rnf a `seq` rnf (b, c, d, e)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = rnf a `seq` rnf (b, c, d, e, f)

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = rnf a `seq` rnf (b, c, d, e, f, g)
