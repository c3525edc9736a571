-- QuickCheck's generators and shrinkers. What depends on the seed is summed up so that any fair seed prints the same.
import Data.Char (isPrint)
import Data.Int
import Data.List (nub, sort)
import qualified Data.Map as Map
import qualified Data.Set as Set
import Data.Tree
import Data.Word
import Test.QuickCheck
import Test.QuickCheck.Gen (unGen)
import Test.QuickCheck.Poly
import Test.QuickCheck.Random (mkQCGen)

-- | All the values that a generator gives at a size.
range :: Ord a => Int -> Gen a -> [a]
range size gen = Set.toList (Set.fromList (unGen (vectorOf 400 gen) (mkQCGen 1) size))

smallest :: Testable prop => prop -> IO ()
smallest prop = quickCheckWithResult stdArgs {chatty = False, replay = Just (mkQCGen 1, 0)} prop >>= print . failingTestCase

main :: IO ()
main = do
  mapM_ (print . shrink) [0, 1, -1, 7, -10, 100 :: Int]
  print (shrink (minBound :: Int8), shrink (200 :: Word8))
  mapM_ (print . shrink) [0, 1, -1.5, 2.75, 0.1 :: Double]
  print (map shrink "acZ9 \n!")
  print (shrink [1, 2, 3, 0, 0 :: Int], shrink (1 :: Int, 2 :: Int, True), shrink (Just True), shrink (Left 2 :: Either Int ()), map shrink [LT ..])
  print (shrink (Map.fromList [(1 :: Int, True), (3, False)]), map flatten (shrink (Node True [Node False [], Node True []])))
  print (shrink (Positive (5 :: Int)), shrink (NonZero (-3 :: Int)), shrink (NonEmpty [2 :: Int]), shrink (Ordered [1, 3 :: Int]))
  print (shrink (Shrink2 (2 :: Int)), shrink (Smart 3 (100 :: Int)), shrink (Fixed 'z'), shrink (A 3), Small 1, Blind ())
  print (range 3 (arbitrary :: Gen Int), range 3 (arbitrary :: Gen Word), range 5 (arbitrary :: Gen Int8), range 2 (getPositive <$> arbitrary :: Gen Int) !! 0)
  print (range 3 (length <$> listOf (pure ())), range 3 (length <$> listOf1 (pure ())), range 4 (length <$> (arbitrary :: Gen (Tree ()))))
  print (range 0 (choose ('a', 'e')), range 0 (elements "xyz"), range 0 (frequency [(0, pure 'a'), (1, pure 'b'), (9, pure 'c')]))
  print (range 0 (shuffle "abc"), range 0 (sublistOf "abc"), [last (range size (growingElements [1 .. 20 :: Int])) | size <- [0, 5, 20, 50]])
  print (range 0 (arbitrary :: Gen (Maybe Bool, Either () Ordering)))
  print (all (> 6) (range 0 (arbitrary `suchThat` (> (6 :: Int)))), all isPrint (range 9 arbitraryPrintableChar), all ((<= 2) . abs) (range 2 (arbitrary :: Gen Double)))
  print (range 0 ((\f -> map f [0, 1, -1 :: Integer]) <$> arbitrary :: Gen [Bool]))
  print (range 0 ((\f -> map f ["", "a", "aa"]) <$> arbitrary :: Gen [Bool]) == range 0 (vector 3))
  sample' getSize >>= print
  generate (take 3 <$> infiniteListOf getSize) >>= print
  smallest (\xs -> all (< 10) (xs :: [Int]))
  smallest (\xs ys -> null (xs :: [()]) || null (ys :: [()]))
  smallest (\xs -> nub xs == (xs :: [Bool]) || or xs)
  result <- quickCheckWithResult stdArgs {chatty = False, replay = Just (mkQCGen 1, 0)} (\(Fn f) -> not (f (3 :: Int)) || f 4)
  print (concat (failingTestCase result) `elem` ["{3->True, _->False}", "{4->False, _->True}"])
  smallest (\(InfiniteList xs _) -> not (xs !! 1))
  quickCheck (\(Fn2 f) (Fn g) xs -> foldr (f . g) False (xs :: [Int]) == foldr f False (map g xs :: [Char]))
  quickCheck (\(Sorted xs) -> sort xs == (xs :: [OrdA]))
