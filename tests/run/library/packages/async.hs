-- Results, failures and cancellation of asynchronous actions. No line depends on the schedule.
import Control.Applicative
import Control.Concurrent
import Control.Concurrent.Async
import Control.Exception
import Control.Monad
import qualified Data.Map as Map

report :: Show a => String -> IO a -> IO ()
report name action = try action >>= \outcome -> putStrLn (name ++ ": " ++ either (\(SomeException e) -> "threw " ++ show e) show outcome)

never, failing :: IO Int
never = forever (threadDelay 1000000)
failing = throwIO Overflow

-- | Hands over an endless action, and one that waits for it to start; then tells how the endless one ended.
withVictim :: Show a => String -> (IO Int -> IO () -> IO a) -> IO ()
withVictim name scenario = do
  (started, ending) <- (,) <$> newEmptyMVar <*> newEmptyMVar
  let victim = (putMVar started () >> never) `catch` \e -> putMVar ending (show (e :: SomeException)) >> throwIO e
  report name (scenario victim (readMVar started))
  report "  its victim" (tryTakeMVar ending)

main :: IO ()
main = do
  report "wait" (async failing >>= wait)
  report "poll" (withAsync never poll)
  report "fmap" (async (return 'a') >>= wait . fmap succ)
  report "cancelWith" (async never >>= \child -> cancelWith child Underflow >> waitCatch child)
  report "cancel after the end" (async (return 'a') >>= \child -> wait child >> cancel child >> waitCatch child)
  report "mask" (mask_ (async getMaskingState >>= wait))
  report "unmask" (mask_ (asyncWithUnmask (\unmask -> unmask getMaskingState) >>= wait))
  report "masks of both" (concurrently getMaskingState (mask_ (race getMaskingState never)))
  withVictim "withAsync" (\victim started -> withAsync victim (const started))
  withVictim "race" (\victim started -> race victim started)
  withVictim "race fails" (\victim started -> race (started >> failing) victim)
  withVictim "concurrently fails" (\victim started -> concurrently victim (started >> failing))
  withVictim "mapConcurrently fails" (\victim started -> mapConcurrently id [return 1, victim, started >> failing])
  withVictim "waitAnyCancel" (\victim started -> mapM async [victim, 2 <$ started] >>= fmap snd . waitAnyCancel)
  withVictim "waitEitherCatchCancel" (\victim started -> join (waitEitherCatchCancel <$> async victim <*> async (started >> failing)))
  report "waitBoth" (withAsync never (\first -> async failing >>= waitBoth first))
  report "empty" ((,) <$> mapConcurrently return "" <*> replicateConcurrently (-1) failing)
  report "a map" (forConcurrently (Map.fromList (zip "abc" [1 :: Int ..])) (return . negate))
  report "Concurrently" (runConcurrently ((,) <$> (empty <|> pure 'a') <*> (pure "b" <> pure "c")))
  report "link" ((async failing >>= link >> show <$> never) `catch` \(ExceptionInLinkedThread _ cause) -> return (show cause))
  report "link ignores cancelling" (async never >>= \child -> link child >> cancel child >> yield)
