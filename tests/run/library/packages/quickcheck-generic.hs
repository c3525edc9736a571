{-# LANGUAGE DeriveGeneric #-}
-- QuickCheck's instances for types that derive Generic.
import GHC.Generics (Generic)
import Test.QuickCheck

data Expr = Lit Int | Neg Expr | Add Expr Expr deriving (Show, Generic)

instance Arbitrary Expr where
  arbitrary = sized $ \size -> oneof ((Lit <$> arbitrary) : [scale (`div` 2) gen | size > 0, gen <- [Neg <$> arbitrary, Add <$> arbitrary <*> arbitrary]])
  shrink = genericShrink

data Light = Off | On Bool Bool deriving (Show, Generic)

instance CoArbitrary Light
instance Function Light

main :: IO ()
main = do
  print (shrink (Add (Lit 1) (Neg (Lit 2))))
  print (subterms (Neg (Lit 1)), recursivelyShrink (On True True))
  result <- quickCheckWithResult stdArgs {chatty = False, maxSuccess = 1000} (\(Fn f) -> not (f (On True False)) || f Off)
  print (concat (failingTestCase result) `elem` ["{On True False->True, _->False}", "{Off->False, _->True}"])
