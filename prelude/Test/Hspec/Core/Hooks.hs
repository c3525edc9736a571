-- | Actions that run before, after or around examples, and supply their subjects.
module Test.Hspec.Core.Hooks
  ( before, before_, beforeWith, beforeAll, beforeAll_, beforeAllWith, after, after_, afterAll, afterAll_
  , around, around_, aroundWith, aroundAll, aroundAll_, aroundAllWith, mapSubject, ignoreSubject
  ) where

import Control.Concurrent
import Control.Exception
import Control.Monad (join)
import Data.IORef
import GHC.Stack
import Heddle.Hspec.Example
import Heddle.Hspec.Spec

aroundWith :: (ActionWith a -> ActionWith b) -> SpecWith a -> SpecWith b
aroundWith hook = mapForest (map wrap)
  where
    wrap (Group name inner) = Group name (map wrap inner)
    wrap (Cleanup place action inner) = Cleanup place (hook action) (map wrap inner)
    wrap (Leaf item) = Leaf item {itemExample = \params outer -> itemExample item params (outer . hook)}

around, aroundAll :: (ActionWith a -> IO ()) -> SpecWith a -> Spec
around hook = aroundWith (\action () -> hook action)
aroundAll hook = aroundAllWith (\action () -> hook action)

around_, aroundAll_ :: (IO () -> IO ()) -> SpecWith a -> SpecWith a
around_ hook = aroundWith (hook .)
aroundAll_ hook spec = do
  (enter, leave) <- runIO (suspended (\inside () -> hook (inside ())))
  afterAll_ leave (beforeAll_ (enter ()) spec)

before, beforeAll :: IO a -> SpecWith a -> Spec
before = beforeWith . const
beforeAll = beforeAllWith . const

beforeWith, beforeAllWith :: (b -> IO a) -> SpecWith a -> SpecWith b
beforeWith prepare = aroundWith (\action subject -> prepare subject >>= action)
beforeAllWith prepare spec = runIO (onlyOnce prepare) >>= (`beforeWith` spec)

before_, beforeAll_, after_ :: IO () -> SpecWith a -> SpecWith a
before_ prepare = around_ (prepare >>)
beforeAll_ prepare spec = runIO (onlyOnce (const prepare)) >>= \prepared -> before_ (prepared ()) spec
after_ = after . const

after :: ActionWith a -> SpecWith a -> SpecWith a
after tidy = aroundWith (\action subject -> action subject `finally` tidy subject)

afterAll :: HasCallStack => ActionWith a -> SpecWith a -> SpecWith a
afterAll tidy = mapForest (\inner -> [Cleanup (locationOf callStack) tidy inner])

afterAll_ :: HasCallStack => IO () -> SpecWith a -> SpecWith a
afterAll_ tidy = afterAll (const tidy)

aroundAllWith :: (ActionWith a -> ActionWith b) -> SpecWith a -> SpecWith b
aroundAllWith hook spec = runIO (suspended hook) >>= \(enter, leave) -> afterAll_ leave (beforeAllWith enter spec)

mapSubject :: (b -> a) -> SpecWith a -> SpecWith b
mapSubject f = aroundWith (. f)

ignoreSubject :: Spec -> SpecWith a
ignoreSubject = mapSubject (const ())

-- | Later calls get the first one's result. If that threw, their examples are pending.
onlyOnce :: (b -> IO a) -> IO (b -> IO a)
onlyOnce action = call <$> newIORef Nothing
  where
    call memory argument = readIORef memory >>= maybe (first memory argument) id
    first memory argument = do
      writeIORef memory (Just (throwIO (Pending Nothing (Just "exception in beforeAll-hook (see previous failure)"))))
      result <- action argument
      result <$ writeIORef memory (Just (return result))

-- | Cuts a hook into what comes before its action and what comes after. A thread holds it in between.
suspended :: (ActionWith a -> ActionWith b) -> IO (b -> IO a, IO ())
suspended hook = do
  (entered, resume, ended) <- (,,) <$> newEmptyMVar <*> newEmptyMVar <*> newEmptyMVar
  leave <- newIORef (return ())
  let hold subject = putMVar entered (return subject <* writeIORef leave (putMVar resume () >> join (takeMVar ended))) >> takeMVar resume
      end ending = do
        _ <- tryPutMVar entered (either throwIO (\() -> ioError (userError "an aroundAll hook did not run its action")) ending)
        putMVar ended (either throwIO return ending)
  return (\outer -> forkFinally (hook hold outer) end >> join (takeMVar entered), join (readIORef leave))
