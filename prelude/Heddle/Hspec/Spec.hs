{-# LANGUAGE TypeFamilies #-}
-- | A specification is a tree of examples, written in a monad.
module Heddle.Hspec.Spec
  ( Spec, SpecWith, SpecM, Tree (..), Item (..), runSpecM, fromSpecList, runIO, mapForest, mapSpecItem_, modifyParams
  , describe, context, it, specify, xdescribe, xcontext, xit, xspecify, focus, fdescribe, fcontext, fit, fspecify, parallel, sequential
  , leaves
  ) where

import Control.Exception (throwIO)
import Control.Monad (ap, liftM)
import GHC.Stack
import Heddle.Hspec.Example

data Tree a
  = Group String [Tree a]
  | -- | The action follows the last of the examples.
    Cleanup (Maybe Location) (ActionWith a) [Tree a]
  | Leaf (Item a)

data Item a = Item
  { itemRequirement :: String
  , itemLocation :: Maybe Location
  , itemIsFocused :: Bool
  , itemExample :: Params -> (ActionWith a -> IO ()) -> IO Result
  }

newtype SpecM a r = SpecM (IO ([Tree a], r))

type SpecWith a = SpecM a ()

type Spec = SpecWith ()

instance Functor (SpecM a) where
  fmap = liftM

instance Applicative (SpecM a) where
  pure = runIO . return
  (<*>) = ap

instance Monad (SpecM a) where
  SpecM first >>= continue = SpecM $ do
    (earlier, value) <- first
    (later, result) <- case continue value of SpecM second -> second
    return (earlier ++ later, result)

-- | Runs while the tree is built, before any example.
runIO :: IO r -> SpecM a r
runIO = SpecM . fmap ([],)

runSpecM :: SpecWith a -> IO [Tree a]
runSpecM (SpecM build) = fst <$> build

fromSpecList :: [Tree a] -> SpecWith a
fromSpecList forest = SpecM (return (forest, ()))

mapForest :: ([Tree a] -> [Tree b]) -> SpecWith a -> SpecWith b
mapForest f spec = runIO (runSpecM spec) >>= fromSpecList . f

leaves :: [Tree a] -> [Item a]
leaves = concatMap $ \tree -> case tree of
  Group _ inner -> leaves inner
  Cleanup _ _ inner -> leaves inner
  Leaf item -> [item]

mapSpecItem_ :: (Item a -> Item a) -> SpecWith a -> SpecWith a
mapSpecItem_ f = mapForest (map change)
  where
    change (Group name inner) = Group name (map change inner)
    change (Cleanup place action inner) = Cleanup place action (map change inner)
    change (Leaf item) = Leaf (f item)

modifyParams :: (Params -> Params) -> SpecWith a -> SpecWith a
modifyParams f = mapSpecItem_ (\item -> item {itemExample = itemExample item . f})

-- | What has no name goes by its place.
nameAt :: CallStack -> String -> String
nameAt stack "" = case reverse (getCallStack stack) of
  (_, place) : _ -> srcLocModule place ++ "[" ++ show (srcLocStartLine place) ++ ":" ++ show (srcLocStartCol place) ++ "]"
  [] -> "(unspecified behavior)"
nameAt _ name = name

describe, context, xdescribe, xcontext, fdescribe, fcontext :: HasCallStack => String -> SpecWith a -> SpecWith a
describe name = mapForest (\inner -> [Group (nameAt callStack name) inner])
context name = describe name
xdescribe name = postpone . describe name
xcontext name = xdescribe name
fdescribe name = focus . describe name
fcontext name = fdescribe name

it, specify, xit, xspecify, fit, fspecify :: (HasCallStack, Example e) => String -> e -> SpecWith (Arg e)
it name example = fromSpecList [Leaf (Item (nameAt callStack name) (locationOf callStack) False run)]
  where run params hooks = evaluateExample example params hooks (\_ -> return ())
specify name = it name
xit name = postpone . it name
xspecify name = xit name
fit name = focus . it name
fspecify name = fit name

postpone :: SpecWith a -> SpecWith a
postpone = mapSpecItem_ (\item -> item {itemExample = \_ hooks -> Result "" Success <$ hooks (\_ -> throwIO (Pending Nothing Nothing))})

-- | Has no effect if something inside is focused already.
focus :: SpecWith a -> SpecWith a
focus spec = runIO (runSpecM spec) >>= \forest ->
  (if any itemIsFocused (leaves forest) then id else mapSpecItem_ (\item -> item {itemIsFocused = True})) (fromSpecList forest)

-- | 'parallel' only permits examples to run at once. They always run in turn.
parallel, sequential :: SpecWith a -> SpecWith a
parallel = id
sequential = id
