{-# LANGUAGE TypeOperators #-}
-- The smaller modules: monadic combinators, NonEmpty, semigroups, functors, arrows and Typeable.
import Control.Applicative
import Control.Arrow
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Bifoldable
import qualified Data.Bifunctor as Bifunctor
import Data.Bitraversable
import Data.Bool
import Data.Dynamic
import Data.Either
import Data.Foldable
import Data.Function
import Data.Functor
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Contravariant
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Int
import Data.List (sort)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as N
import Data.Monoid (Alt (..), Ap (..))
import Data.Ord
import Data.Semigroup
import Data.Traversable
import Data.Tuple
import Data.Typeable
import Data.Version
import Data.Void
import Data.Word
import GHC.Exts (groupWith, sortWith, the)
import Numeric.Natural
import Probe
import Text.ParserCombinators.ReadP (readP_to_S)

samples :: [NonEmpty Int]
samples = [1 :| [], 3 :| [1, 1, 2], 1 :| 2 : bottom, bottom :| [2], bottom]

each :: Show a => String -> (NonEmpty Int -> a) -> IO ()
each label f = probeAll label (map f samples)

-- A monad that logs, to show the order of effects.
say :: Int -> ([Int], Int)
say n = ([n], n)

main :: IO ()
main = do
  each "head, last" (\xs -> (N.head xs, N.last xs))
  each "tail, init" (\xs -> (N.tail xs, N.init xs))
  each "length" N.length
  each "uncons" N.uncons
  each "cons" (0 N.<|)
  each "map" (N.map (const 'a'))
  each "reverse" N.reverse
  each "sort" (\xs -> (N.sort xs, N.sortWith negate xs))
  each "nub" N.nub
  each "inits" N.inits
  each "tails" N.tails
  each "scans" (\xs -> (N.scanl (+) 0 xs, N.scanl1 (+) xs, N.scanr (+) 0 xs, N.scanr1 (+) xs))
  each "group" (\xs -> (N.toList (N.group1 xs), N.groupWith odd xs))
  each "groupAllWith" (N.groupAllWith odd . toList)
  each "intersperse" (N.intersperse 0)
  each "insert" (N.insert 2)
  each "cycle" (N.take 5 . N.cycle)
  each "sublists" (\xs -> (N.take 1 xs, N.splitAt 1 xs, N.span odd xs, N.partition odd xs))
  each "index" (\xs -> [xs N.!! 1, xs N.!! (-1)])
  each "zip" (\xs -> N.unzip (N.zip xs (N.iterate succ 'a')))
  each "transpose" (\xs -> N.transpose (xs :| [0 :| []]))
  each "monad" (>>= \x -> x :| [0])
  each "append" (\xs -> xs <> xs)
  each "folds" (\xs -> (foldr (\_ _ -> 'a') 'b' xs, null xs, sum xs, maximum xs))
  probeAll "fromList" [N.fromList [], N.fromList "ab", N.unfoldr (\c -> (c, succ c <$ guard (c < 'c'))) 'a']
  probe "xor" (N.xor (True :| [True, True]), N.nonEmpty "", N.some1 (Just 'a' >> Nothing :: Maybe ()))
  probe "filterM" (filterM (const [True, False]) "abc")
  probeAll "replicateM" [replicateM n "ab" | n <- [-1, 0, 2]]
  probe "order" (zipWithM (\a b -> say (a + b)) [1, 2] [10 ..], foldM (\a b -> say (a + b)) 0 [1, 2, 3], mapAndUnzipM (fmap (\n -> (n, -n)) . say) [1, 2])
  probe "order" (liftM3 (,,) (say 1) (say 2) (say 3), say 1 <**> (negate <$ say 2), (say >=> say . succ) 1, say 1 <* say 2, replicateM_ 2 (say 1))
  probe "endless" (take 3 (fst (traverse_ say [1 ..])), take 3 (runIdentity (mapM Identity [1 :: Int ..])))
  probe "stopping" (mapM (\n -> n <$ guard (n < 3)) [1 :: Int ..] :: Maybe [Int], sequence_ (Left 'a' : bottom), msum (Nothing : Just 'a' : bottom), forever Nothing :: Maybe ())
  probeAll "strict fmap" [void (const bottom <$> Just ()), void (const bottom <$!> Just ())]
  probe "choice" (optional "a", mfilter even (Just (1 :: Int)), asum ["a", "b"], many Nothing :: Maybe [()], ZipList "a" <|> ZipList "xyz")
  probe "accumulating" (mapAccumL (\s x -> (s + x, s)) 0 [1, 2, 3 :: Int], mapAccumR (\s x -> (s + x, s)) 0 [1, 2, 3 :: Int])
  probe "lazy accumulating" (take 3 (snd (mapAccumL (\s x -> (s + x, s)) 0 [1 :: Int ..])), foldMapDefault show (Just 'a'), fmapDefault succ "ab")
  probe "either" (partitionEithers [Left 'a', Right (), Left 'b'], take 2 (lefts (cycle [Left 'a', Right ()])), fromRight 'x' (Left ()))
  probe "lazy partition" (take 1 (fst (partitionEithers (Left 'a' : bottom :: [Either Char ()]))))
  probe "functions" (bool 'a' 'b' True, (compare `on` abs) 1 (-2 :: Int), 'a' & succ, Just 'a' <&> succ, "ab" $> (), swap ('a', ()))
  probe "mfix" (fmap (take 2) (mfix (Just . ('a' :))), fmap (take 2) (mfix (\xs -> ('a' : xs) :| ['b' : xs])), mzip "ab" "c", munzip (Just ('a', 'b')))
  probe "extremes" (sconcat (Min 'b' :| [Min 'a']), Max (Arg 'a' 'x') <> Max (Arg 'a' 'y'), Min (Arg 'a' 'x') <> Min (Arg 'a' 'y'), mempty :: Max Bool)
  probe "wrappers" (First 'a' <> bottom, stimes (3 :: Int) (Last 'a'), WrapMonoid "a", Option (Just "a") <> mempty, mtimesDefault (2 :: Int) "ab")
  probe "wrappers" (take 3 (cycle1 "a"), appEndo (diff "a") "b", Alt Nothing <> Alt (Just 'a'), Ap (Just (1 :: Int)) + 2, succ (Min 'a'))
  probe "Down" (sort (map Down "abc"), Just (Down 'a'), read "Down 1" :: Down Int, minBound :: Down Bool, Down 1 + (2 :: Down Int), max (Down 'a') (Down 'b'))
  probe "bifunctors" (Bifunctor.bimap succ succ ('a', 'b'), Bifunctor.first succ (Left 'a' :: Either Char ()), bitraverse say say (1, 2), snd (Bifunctor.second (const 'a') bottom))
  probe "bifolds" (bifoldl' (-) (+) 0 (1, 2 :: Int), bifoldr1 (-) (1, 2 :: Int), bimaximum ('a', 'b'), bifind (> 'a') ('a', 'b'), bilength (Left ()), bifoldrM (\a s -> say (a + s)) (\b s -> say (b * s)) 3 (1, 2))
  probe "functors" (Compose [Just 'a'], Functor.Pair (Just 'a') "b", Functor.InL (Just 'a') :: Functor.Sum Maybe [] Char)
  probe "functors" (sum (Compose [[1, 2], [3 :: Int]]), Compose [Just succ] <*> Compose [Just 'a', Nothing], Just (Const 'a' :: Const Char ()), Just (Identity (-1 :: Int)))
  probe "lifted" (eq1 "a" "a", compare1 (Just 'a') Nothing, showsPrec1 11 (Compose [Just 'a']) "", liftEq (\_ _ -> True) "ab" [()])
  probe "contravariant" (getPredicate (contramap length (Predicate even)) "ab", getComparison (contramap Down defaultComparison) 'a' 'b')
  probe "arrows" ((succ &&& pred >>> first succ) 'b', map (succ +++ not >>> left pred) [Left 'a', Right True], runKleisli (Kleisli say *** Kleisli say) (1, 2))
  probe "arrows" (loop (\(a, xs) -> (take 2 xs, a : xs)) 'a', leftApp succ (Left 'a' :: Either Char ()), runKleisli (Kleisli pure <+> arr succ) 'a' :: String, snd (first bottom ((), 'a')))
  probeAll "types" [typeOf "", typeOf (), typeOf [Just (Left 'a' :: Either Char [()])], typeOf (not, ()), typeOf (map not), typeOf (return () :: IO ()), typeOf (($ ()) :: (() -> ()) -> ())]
  probeAll "types" [typeOf (1 :: Int8), typeOf (1 :: Word64), typeOf (1 :: Natural), typeOf (1 :: Rational), typeOf (1 :: Float), typeOf ('a' :| []), typeOf (Just not), typeOf (Nothing :: Maybe Void)]
  probeAll "constructors" [typeRep (Proxy :: Proxy Maybe), typeRep (Proxy :: Proxy []), typeRep (Proxy :: Proxy (Either Int)), typeRep (Proxy :: Proxy ((,) Int)), typeOf1 "", mkFunTy (typeOf 'a') (typeOf "")]
  probe "casts" (cast 'a' :: Maybe Char, cast 'a' :: Maybe Int, gcast "a" :: Maybe String, eqT :: Maybe (Int :~: Int), splitTyConApp (typeOf (Just 'a')))
  probe "dynamic" (toDyn not `dynApp` toDyn True, fromDynamic (toDyn 'a') :: Maybe Int, dynApply (toDyn not) (toDyn 'a'))
  probe "versions" (map (showVersion . fst) (readP_to_S parseVersion "1.20-rc"), makeVersion [1, 2] < makeVersion [1, 10])
  probe "grouping" (sortWith negate [1, 3, 2 :: Int], groupWith even [1 .. 5 :: Int], the "aa")
