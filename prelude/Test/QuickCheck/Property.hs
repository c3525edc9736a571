-- | Properties, and ways to combine, observe and adjust them.
module Test.QuickCheck.Property
  ( Property (..), Testable (..), Discard (..), discard, ioProperty, idempotentIOProperty, morallyDubiousIOProperty
  , Result (..), succeeded, failed, rejected, liftBool, mapResult, mapTotalResult
  , forAll, forAllShow, forAllBlind, forAllShrink, forAllShrinkShow, forAllShrinkBlind, shrinking, noShrinking
  , (==>), (===), (=/=), total, (.&.), (.&&.), (.||.), conjoin, disjoin
  , counterexample, printTestCase, whenFail, whenFail', verbose, verboseShrinking
  , expectFailure, once, again, withMaxSuccess, within, mapSize
  , label, collect, classify, tabulate, cover, coverTable, checkCoverage, checkCoverageWith, Confidence (..), stdConfidence
  ) where

import Control.Applicative ((<|>))
import Control.DeepSeq (NFData, deepseq, rnf)
import Control.Monad (when)
import Data.List (intercalate)
import Heddle.QuickCheck.Arbitrary
import Heddle.QuickCheck.Trial
import System.Timeout (timeout)
import Test.QuickCheck.Gen
import Test.QuickCheck.Gen.Unsafe

infixr 0 ==>
infixr 1 .&., .&&., .||.
infix 4 ===, =/=

newtype Property = MkProperty {unProperty :: Gen Trial}

class Testable prop where
  property :: prop -> Property
  -- | Quantifies over one more value. Functions gather all their arguments so, and shrink them together.
  propertyForAllShrinkShow :: Gen a -> (a -> [a]) -> (a -> [String]) -> (a -> prop) -> Property
  propertyForAllShrinkShow gen shrinker describe body =
    forAllShrinkBlind gen shrinker $ \value -> foldr counterexample (property (body value)) (describe value)

data Discard = Discard

instance Testable Property where property = id
instance Testable Result where property = MkProperty . pure . settled
instance Testable Bool where property = property . liftBool
instance Testable () where property unit = property (unit `seq` succeeded)
instance Testable Discard where property _ = property rejected
instance Testable prop => Testable (Maybe prop) where property = maybe (property Discard) property
instance Testable prop => Testable (Gen prop) where property gen = again (MkProperty (gen >>= trialOf))

instance (Arbitrary a, Show a, Testable prop) => Testable (a -> prop) where
  property = propertyForAllShrinkShow arbitrary shrink (\value -> [show value])
  propertyForAllShrinkShow gen shrinker describe body =
    propertyForAllShrinkShow (liftArbitrary2 gen arbitrary) (liftShrink2 shrinker shrink) (\(a, b) -> describe a ++ [show b]) (uncurry body)

liftBool :: Bool -> Result
liftBool holds = if holds then succeeded else failed {reason = "Falsified"}

trialOf :: Testable prop => prop -> Gen Trial
trialOf = unProperty . property

onTrial :: Testable prop => (Trial -> Trial) -> prop -> Property
onTrial f = MkProperty . fmap f . trialOf

mapResult, mapTotalResult :: Testable prop => (Result -> Result) -> prop -> Property
mapResult = onTrial . mapTrial
mapTotalResult = mapResult

-- | 'ioProperty' does not shrink what its action generates, since that would not run the action again.
ioProperty, idempotentIOProperty, morallyDubiousIOProperty :: Testable prop => IO prop -> Property
ioProperty = idempotentIOProperty . fmap noShrinking
idempotentIOProperty action = MkProperty (Trial . (>>= attempt) <$> promote (trialOf <$> action))
morallyDubiousIOProperty = ioProperty

-- * Quantifiers

shrinking :: Testable prop => (a -> [a]) -> a -> (a -> prop) -> Property
shrinking shrinker start body = MkProperty ((`from` start) <$> promote (trialOf . body))
  where from trialAt value = Trial (fmap (map (from trialAt) (shrinker value) ++) <$> attempt (trialAt value))

noShrinking :: Testable prop => prop -> Property
noShrinking = onTrial (\trial -> Trial (([] <$) <$> attempt trial))

forAll :: (Show a, Testable prop) => Gen a -> (a -> prop) -> Property
forAll gen = forAllShow gen show

forAllShow :: Testable prop => Gen a -> (a -> String) -> (a -> prop) -> Property
forAllShow gen = forAllShrinkShow gen (const [])

forAllBlind :: Testable prop => Gen a -> (a -> prop) -> Property
forAllBlind gen = forAllShrinkBlind gen (const [])

forAllShrink :: (Show a, Testable prop) => Gen a -> (a -> [a]) -> (a -> prop) -> Property
forAllShrink gen shrinker = forAllShrinkShow gen shrinker show

forAllShrinkShow :: Testable prop => Gen a -> (a -> [a]) -> (a -> String) -> (a -> prop) -> Property
forAllShrinkShow gen shrinker describe body = forAllShrinkBlind gen shrinker (\value -> counterexample (describe value) (body value))

forAllShrinkBlind :: Testable prop => Gen a -> (a -> [a]) -> (a -> prop) -> Property
forAllShrinkBlind gen shrinker body = property ((\value -> shrinking shrinker value body) <$> gen)

-- * Logic

(==>) :: Testable prop => Bool -> prop -> Property
applies ==> conclusion = if applies then property conclusion else property Discard

(===), (=/=) :: (Eq a, Show a) => a -> a -> Property
one === other = comparison id one other
one =/= other = comparison not one other

comparison :: (Eq a, Show a) => (Bool -> Bool) -> a -> a -> Property
comparison judge one other = counterexample (show one ++ (if isEqual then " == " else " /= ") ++ show other) (judge isEqual)
  where isEqual = one == other

total :: NFData a => a -> Property
total = property . rnf

-- | '.&.' tests one side, chosen at random, and '.&&.' both.
(.&.), (.&&.), (.||.) :: (Testable one, Testable other) => one -> other -> Property
one .&. other = property (elements [counterexample "LHS" one, counterexample "RHS" other])
one .&&. other = conjoin [property one, property other]
one .||. other = disjoin [property one, property other]

conjoin, disjoin :: Testable prop => [prop] -> Property
conjoin = again . MkProperty . fmap (foldr both (settled succeeded)) . mapM trialOf
disjoin = again . MkProperty . fmap (foldr eitherOf (settled failed)) . mapM trialOf

both :: Trial -> Trial -> Trial
both first second = Trial $ attempt first >>= \outcome@(earlier, _) -> case ok earlier of
  _ | not (expect earlier) -> misplaced "conjunction"
  Just False -> return outcome
  _ -> attempt (mapTrial (after earlier) second)
  where
    after earlier later = (observedBy earlier later)
      { ok = if ok later == Just True then ok earlier else ok later
      , labels = labels later ++ labels earlier, classes = classes later ++ classes earlier, tables = tables later ++ tables earlier
      }

eitherOf :: Trial -> Trial -> Trial
eitherOf first second = Trial $ attempt first >>= \outcome@(earlier, smaller) -> case ok earlier of
  _ | not (expect earlier) -> misplaced "disjunction"
  Just True -> return outcome
  _ -> fmap (map (`eitherOf` second) smaller ++) <$> attempt (mapTrial (after earlier) second)
  where
    after earlier later
      | ok later /= Just False = observedBy earlier later
      | otherwise = (observedBy earlier later)
          { ok = ok earlier
          , reason = intercalate ", " (filter (not . null) [reason earlier, reason later])
          , theException = theException earlier <|> theException later
          , remarks = remarks earlier ++ Gap : remarks later
          }

-- | The second result, which still does what the first asked for.
observedBy :: Result -> Result -> Result
observedBy earlier later =
  later {afterTest = afterTest earlier ++ afterTest later, requiredCoverage = requiredCoverage earlier ++ requiredCoverage later}

misplaced :: String -> IO (Result, [Trial])
misplaced connective = return (failed {reason = "expectFailure may not occur inside a " ++ connective}, [])

-- * Reports

remarking :: Testable prop => Remark -> prop -> Property
remarking remark = mapResult (\result -> result {remarks = remark : remarks result})

counterexample, printTestCase :: Testable prop => String -> prop -> Property
counterexample = remarking . Counterexample
printTestCase = counterexample

-- | 'whenFail' acts once, after shrinking, and @whenFail'@ at every failure.
whenFail, whenFail' :: Testable prop => IO () -> prop -> Property
whenFail = remarking . Action
whenFail' action = mapResult (\result -> result {afterTest = (\_ final -> when (ok final == Just False) action) : afterTest result})

verbose, verboseShrinking :: Testable prop => prop -> Property
verbose = narrating (const True)
verboseShrinking = narrating (== Just False)

narrating :: Testable prop => (Maybe Bool -> Bool) -> prop -> Property
narrating isWanted = mapResult (\result -> result {afterTest = narrate (remarks result) : afterTest result})
  where
    narrate made say final = when (isWanted (ok final)) $ do
      say (maybe "Skipped (precondition false):" (\holds -> if holds then "Passed:" else "Failed:") (ok final))
      makeRemarks say [remark | remark@(Counterexample _) <- made]
      say ""

-- * How much to test

expectFailure, once, again :: Testable prop => prop -> Property
expectFailure = mapResult (\result -> result {expect = False})
once = mapResult (\result -> result {abort = True})
again = mapResult (\result -> result {abort = False})

withMaxSuccess :: Testable prop => Int -> prop -> Property
withMaxSuccess count = mapResult (\result -> result {maybeNumTests = Just count})

within :: Testable prop => Int -> prop -> Property
within microseconds = onTrial limited
  where
    limited trial = Trial (maybe (late, []) (fmap (map limited)) <$> timeout microseconds (attempt trial))
    late = failed {reason = "Timeout of " ++ show microseconds ++ " microseconds exceeded."}

mapSize :: Testable prop => (Int -> Int) -> prop -> Property
mapSize f = MkProperty . scale f . trialOf

-- * The spread of test data

label :: Testable prop => String -> prop -> Property
label text prop = text `deepseq` mapResult (\result -> result {labels = text : labels result}) prop

collect :: (Show a, Testable prop) => a -> prop -> Property
collect = label . show

classify :: Testable prop => Bool -> String -> prop -> Property
classify False _ prop = property prop
classify True name prop = name `deepseq` mapResult (\result -> result {classes = name : classes result}) prop

tabulate :: Testable prop => String -> [String] -> prop -> Property
tabulate table values prop = (table, values) `deepseq` mapResult (\result -> result {tables = map (table,) values ++ tables result}) prop

cover :: Testable prop => Double -> Bool -> String -> prop -> Property
cover percent holds name = requiring Nothing [(name, percent)] . classify holds name

coverTable :: Testable prop => String -> [(String, Double)] -> prop -> Property
coverTable = requiring . Just

requiring :: Testable prop => Maybe String -> [(String, Double)] -> prop -> Property
requiring table shares =
  mapResult (\result -> result {requiredCoverage = [(table, name, percent / 100) | (name, percent) <- shares] ++ requiredCoverage result})

checkCoverage :: Testable prop => prop -> Property
checkCoverage = checkCoverageWith stdConfidence

checkCoverageWith :: Testable prop => Confidence -> prop -> Property
checkCoverageWith confidence = mapResult (\result -> result {maybeCheckCoverage = Just confidence})

stdConfidence :: Confidence
stdConfidence = Confidence {certainty = 10 ^ (9 :: Int), tolerance = 0.9}
