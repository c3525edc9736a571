-- Default methods, wrappers and the smaller classes.
import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Dynamic
import Data.Either
import Data.Foldable
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Maybe
import Data.Monoid
import Data.Ord
import qualified Data.STRef.Lazy as Lazy
import Data.Semigroup (stimes)
import Data.Tuple
import Data.Typeable
import Probe

data Tree a = Tip | Fork (Tree a) a (Tree a)

instance Foldable Tree where
  foldMap _ Tip = mempty
  foldMap f (Fork left x right) = foldMap f left <> f x <> foldMap f right

trees :: [Tree Int]
trees = [Tip, Fork (Fork Tip 1 Tip) 2 (Fork Tip 4 Tip), Fork (Fork Tip 1 Tip) 2 bottom, Fork bottom 2 Tip]

main :: IO ()
main = do
  probeAll "toList" [toList tree | tree <- trees]
  probeAll "length" [length tree | tree <- trees]
  probeAll "null" [null tree | tree <- trees]
  probeAll "sum" [sum tree | tree <- trees]
  probeAll "maximum" [maximum tree | tree <- trees]
  probeAll "minimum" [minimum tree | tree <- trees]
  probeAll "foldr1 (-)" [foldr1 (-) tree | tree <- trees]
  probeAll "foldl1 (-)" [foldl1 (-) tree | tree <- trees]
  probeAll "foldr' (-) 0" [foldr' (-) 0 tree | tree <- trees]
  probeAll "foldl' (-) 0" [foldl' (-) 0 tree | tree <- trees]
  probeAll "foldl (-) 0" [foldl (-) 0 tree | tree <- trees]
  probeAll "elem 1" [elem 1 tree | tree <- trees]
  probeAll "find even" [find even tree | tree <- trees]
  probeAll "maximumBy compare" [maximumBy compare tree | tree <- trees]
  probeAll "foldMap (First . Just)" [foldMap (First . Just) tree | tree <- trees]
  probeAll "foldMap (Last . Just)" [foldMap (Last . Just) tree | tree <- trees]
  probeAll "foldMap (Dual . show)" [foldMap (Dual . show) tree | tree <- trees]
  probeAll "foldrM (\\x s -> [x, s]) 0" [foldrM (\x s -> [x, s]) 0 tree | tree <- trees]
  probeAll "foldlM (\\s x -> [x, s]) 0" [foldlM (\s x -> [x, s]) 0 tree | tree <- trees]
  probeAll "shown" [show (Down 'a'), show (Just (Identity (-1 :: Int))), show (Const 'a' :: Const Char ()), show (ZipList "a"), show (Alt (Just ())), show (Ap [()]), show (Proxy :: Proxy Int), show (All True <> mempty), show (1 :| [-2 :: Int]), show (Sum 2 * 3 :: Sum Int)]
  probeAll "bounds" [minBound, maxBound :: (Down Bool, Ordering)]
  probeAll "typeOf" [typeOf "", typeOf (Just [()]), typeOf (1 :: Int, 'a'), typeOf (not, ()), typeOf (map :: (Int -> Int) -> [Int] -> [Int]), typeRep (Proxy :: Proxy Maybe), typeRep (Proxy :: Proxy (Either (Maybe Int))), typeOf (1 :: Rational), typeRep (Proxy :: Proxy [])]
  probeAll "dynamic" [show (toDyn not), show (fromDynamic (toDyn not `dynApp` toDyn True) :: Maybe Bool), show (fromDyn (toDyn 'a') ()), show (cast 'a' :: Maybe Int)]
  probeAll "stimes" [stimes n "ab" | n <- [-1, 0, 3 :: Int]]
  probeAll "stimes" [stimes n ('a' :| "") | n <- [0, 3 :: Int]]
  probeAll "monads" [replicateM 2 "ab", filterM (const [True, False]) "ab", zipWithM (\x y -> [x, y]) "ab" "c", replicateM (-1) bottom, mfix (\xs -> ['a' : take 0 xs, "b"])]
  probeAll "lazyState" [take 3 (Lazy.runST (Lazy.newSTRef (0 :: Int) >>= \ref -> mapM (\n -> Lazy.modifySTRef ref (+ n) >> Lazy.readSTRef ref) [1 ..]))]
  attempt "fixIO" (take 3 <$> mfix (\xs -> return ('a' : xs)))
  probeAll "partial" [fromJust Nothing, head (lefts [Right ()]), fst (swap bottom), uncurry (\_ _ -> 'a') bottom]
