{-# LANGUAGE DerivingVia, GeneralizedNewtypeDeriving, RankNTypes, RoleAnnotations #-}
-- What `coerce` and newtype deriving may change.
import Control.Monad.Reader
import Control.Monad.State
import Data.Coerce
import qualified Data.Map as Map
import Data.Monoid

newtype Age = Age Int deriving (Show)

data Tagged tag a = Tagged a deriving (Show)

data Rose a = Rose a (Forest a) deriving (Show)

data Forest a = Forest [Rose a] deriving (Show)

type role Keyed nominal _
data Keyed key a = Keyed a deriving (Show)

class Monad m => Nesting m where
  flatten :: m (m a) -> m a
  guarded :: ((forall b. m b -> m b) -> m a) -> m a

instance Nesting IO where
  flatten = join
  guarded body = body id

newtype Task a = Task {runTask :: IO a} deriving (Functor, Applicative, Monad, Nesting, MonadIO)

newtype App a = App (ReaderT Char (StateT Int IO) a)
  deriving (Functor, Applicative, Monad, MonadReader Char, MonadState Int)

newtype Score = Score Int
  deriving (Show)
  deriving (Semigroup, Monoid) via Sum Int

main :: IO ()
main = do
  print (coerce (Tagged 1 :: Tagged Bool Int) :: Tagged Char Age)
  print (coerce (Rose (1 :: Int) (Forest [Rose 2 (Forest [])])) :: Rose Age)
  print (coerce (Map.singleton 'k' (3 :: Int)) :: Map.Map Char Age, coerce (Keyed 4 :: Keyed () Int) :: Keyed () Age)
  runTask (guarded (\restore -> flatten (restore (return (liftIO (print (mconcat [Score 1, Score 2])))))))
  let App app = modify (+ 1) >> ask
  runStateT (runReaderT app 'r') 0 >>= print
