{-# LANGUAGE GADTs #-}
-- | Nested parallelism in the style of Cilk: a step offers its children to other cores, and before it
-- ends runs those that nobody took.
module Heddle.Cnc.Cilk (schedule) where

import Control.Concurrent.MVar
import Control.Exception
import Control.Monad (unless, when)
import Heddle.Cnc.Action
import Heddle.Cnc.Hot
import Heddle.Cnc.Shared

-- | A box that is empty while somebody runs the child, and a way to wait for its thief.
data Child = Child (MVar Progress) (IO ())

data Progress = Unstarted Action | Finished | Failed SomeException

-- | The first argument offers work to another core, which is free to ignore it, and gives a way to wait for it.
schedule :: (IO () -> IO (IO ())) -> Action -> IO ()
schedule offer environment = do
  waiting <- newHot (0 :: Int)
  afterQuiescence <- newHot Nothing
  let count added = modifyHot waiting (\old -> (old + added, old + added))

      -- A loop, so that a chain of tail_putts takes no stack.
      runAll :: [Action] -> IO ()
      runAll [] = return ()
      runAll (step : later) = attempt step [] later step >>= runAll

      -- A step that is aborted is replayed from its start, or from its last effect if it has had one.
      attempt :: Action -> [Child] -> [Action] -> Action -> IO [Action]
      attempt replay children later action = case action of
        Done -> sync
        Ask request next -> answer request >>= proceed children later . next
        Spawn Anywhere step next -> spawn step >>= \child -> proceed (child : children) later next
        Spawn AfterParent step next -> proceed children (step : later) next
        Get items key next ->
          getOrPark items key (const replay) >>= maybe (count 1 >> sync) (attempt replay children later . next)
        Put items key value next -> do
          awoken <- putAndWake items key value
          unless (null awoken) (() <$ count (negate (length awoken)))
          more <- mapM spawn awoken
          proceed (more ++ children) later next
        Quiesce _ next -> writeHot afterQuiescence (Just next) >> sync
        where sync = later <$ mapM_ finish children

      proceed children later next = attempt next children later next

      spawn step = do
        box <- newMVar (Unstarted step)
        Child box <$> offer (tryTakeMVar box >>= mapM_ (\progress -> steal progress >>= putMVar box))

      steal (Unstarted step) = (Finished <$ runAll [step]) `catch` (return . Failed)
      steal progress = return progress

      finish (Child box awaitThief) = tryTakeMVar box >>= maybe (awaitThief >> takeMVar box) return >>= \progress -> case progress of
        Unstarted step -> runAll [step]
        Finished -> return ()
        Failed reason -> throwIO reason

      resume rest = runAll [rest] >> modifyHot afterQuiescence ((,) Nothing) >>= maybe (return ()) resume

  resume environment
  stuck <- count 0
  when (stuck > 0) (throwIO (neverPut stuck))
