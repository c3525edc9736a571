-- The order of hspec's hooks, and which examples the runner picks.
import Control.Exception (bracket_)
import System.Environment (withArgs)
import Test.Hspec
import Test.Hspec.QuickCheck
import Test.Hspec.Runner
import Test.QuickCheck

silently :: String -> [String] -> Config -> Spec -> IO ()
silently title arguments config spec = do
  putStrLn ("-- " ++ title)
  withArgs ("--format=silent" : arguments) (hspecWithResult config spec) >>= print

says :: String -> SpecWith a
says name = it name (\_ -> putStrLn name)

enclosed :: String -> IO () -> IO ()
enclosed name = bracket_ (putStrLn ("open " ++ name)) (putStrLn ("close " ++ name))

tree :: Spec
tree = do
  describe "Stack" $ says "pushes" >> it "fails" False >> describe "when empty" (says "pops")
  describe "Queue" $ says "rotates"

main :: IO ()
main = do
  silently "each" [] defaultConfig $ before_ (putStrLn "before") $ after_ (putStrLn "after") $ around_ (enclosed "inner") $
    says "one" >> it "fails" (expectationFailure "no") >> xit "postponed" (putStrLn "never")
  silently "subjects" [] defaultConfig $ before (return 20) $ beforeWith (return . (+ 1)) $ aroundWith (\action n -> action (show (2 * n :: Int))) $
    after putStrLn $ it "is given" (`shouldBe` "42") >> it "as a predicate" (== "43")
  silently "all" [] defaultConfig $ do
    beforeAll (putStrLn "connect" >> return 'c') $ afterAll (\c -> putStrLn ("disconnect " ++ [c])) $ says "one" >> says "two"
    aroundAll (\action -> enclosed "file" (action "handle")) $ it "first" putStrLn >> it "second" putStrLn
    aroundAll_ (enclosed "session") $ says "three"
    afterAll_ (putStrLn "never") (return ())
  silently "broken hooks" [] defaultConfig $ do
    beforeAll_ (putStrLn "once" >> fail "no") $ says "one" >> says "two"
    afterAll_ (fail "no") $ says "three"
  silently "runIO" [] defaultConfig $ says "example" >> runIO (putStrLn "building")
  silently "properties" ["--qc-max-success=3"] defaultConfig $ do
    before (putStrLn "fresh" >> return 'x') $ it "has hooks" $ \c -> property (\b -> (b || True) ==> c `shouldBe` 'x')
    modifyMaxSuccess (const 2) $ modifyMaxSize (const 10) $ prop "has sizes" (forAll getSize print)
    prop "fails" (\n -> n /= (n :: Int))
  silently "match" ["--match", "/Stack/when", "-m", "Queue rot"] defaultConfig tree
  silently "skip" ["--skip=Stack"] defaultConfig tree
  silently "fail fast" [] defaultConfig {configFastFail = True} tree
  silently "dry run" ["--dry-run"] defaultConfig tree
  silently "focus" [] defaultConfig (tree >> fdescribe "focused" (says "not me" >> focus (says "me")))
