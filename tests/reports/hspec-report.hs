-- hspec's report, for each kind of example, expectation and format.
import Control.Exception
import Control.Monad (forM_)
import System.Environment (withArgs)
import Test.HUnit (assertEqual)
import Test.Hspec
import Test.Hspec.QuickCheck
import Test.Hspec.Runner (hspecResult)
import Test.QuickCheck

everything :: Spec
everything = do
  it "stands alone" True
  describe "Expectations" $ do
    it "False" False
    it "shouldBe" $ "a\nb" `shouldBe` "a\nc"
    it "with a preface" $ assertEqual "preface" 'a' 'b'
    context "when postponed" $ do
      it "pending" pending
      it "pendingWith" $ pendingWith "no time"
      xit "xit" False
      it "" False
    it "shouldSatisfy" $ 1 `shouldSatisfy` (> (2 :: Int))
    it "shouldStartWith" $ "ab" `shouldStartWith` "b"
    it "shouldEndWith" $ "ab" `shouldEndWith` "a"
    it "shouldContain" $ "ab" `shouldContain` "c"
    it "shouldMatchList" $ "ab" `shouldMatchList` "bc"
    it "shouldNotSatisfy" $ 'a' `shouldNotSatisfy` const True
    it "shouldNotContain" $ "a" `shouldNotContain` "a"
    it "shouldNotReturn" $ pure 'a' `shouldNotReturn` 'a'
    it "throws nothing" $ pure () `shouldThrow` anyErrorCall
    it "throws another message" $ throwIO (ErrorCall "x") `shouldThrow` errorCall "y"
    it "throws another type" $ throwIO Overflow `shouldThrow` anyErrorCall
    it "fails in IO" (fail "disk full" :: IO ())
    it "expectationFailure" $ expectationFailure "one\ntwo"
  describe "an empty group" $ pure ()
  describe "Properties" $ describe "QuickCheck" $ do
    prop "passes" $ \x -> label "all" (x == (x :: Int))
    prop "shrinks" $ forAllShrink (pure (9 :: Int)) shrink (< 3)
    prop "has notes" $ forAll getSize $ \n -> counterexample "note" (n === 0)
    prop "expects" $ forAll getSize (`shouldBe` 0)
    prop "expects a predicate" $ forAll getSize (`shouldSatisfy` (< 2))
    prop "throws" $ forAll getSize $ \n -> 1 `div` n > 0
    prop "is pending" $ \() -> pending
    prop "gives up" $ \b -> (b && False) ==> True
    prop "fails as expected" $ expectFailure False
    prop "does not fail" $ expectFailure True
  describe "hooks" $ afterAll_ (expectationFailure "cannot tidy") $ it "passes" True

main :: IO ()
main = do
  withArgs ["--seed=7"] (hspecResult everything) >>= print
  forM_ ["checks", "progress", "failed-examples"] $ \format -> withArgs ["--seed=7", "-f", format] . hspecResult $
    describe "group" (it "passes" True >> it "fails" False >> it "waits" pending)
  try (withArgs ["--bogus"] (hspec everything)) >>= either (\problem -> print (problem :: SomeException)) pure
