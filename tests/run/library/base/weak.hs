-- Weak pointers, finalisers and stable names. Each key is a variable, or is built at run time.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import Data.IORef
import Data.Maybe
import System.Mem
import System.Mem.StableName
import System.Mem.Weak

report :: String -> Weak a -> IO ()
report name pointer = deRefWeak pointer >>= \found -> putStrLn (name ++ maybe " is dead" (const " is alive") found)

-- | Gives finalisers their turn too.
collect :: IO ()
collect = performGC >> threadDelay 20000

variables :: IO ()
variables = do
  count <- newIORef (0 :: Int)
  let note = atomicModifyIORef' count (\n -> (n + 1, ()))
  (ref, box, var, slot) <- (,,,) <$> newIORef 'r' <*> newMVar 'm' <*> newTVarIO 't' <*> newTMVarIO 's'
  weakRef <- mkWeakIORef ref note
  weakBox <- mkWeakMVar box note
  weakVar <- mkWeakTVar var note
  weakSlot <- mkWeakTMVar slot note
  let reportAll = report "IORef" weakRef >> report "MVar" weakBox >> report "TVar" weakVar >> report "TMVar" weakSlot
  collect >> reportAll
  deRefWeak weakRef >>= print . (== Just ref)
  sequence [readIORef ref, readMVar box, readTVarIO var, atomically (readTMVar slot)] >>= putStrLn
  collect >> reportAll
  readIORef count >>= print

-- | A finaliser may use its own key, runs once, and may throw.
resurrection :: IO ()
resurrection = do
  ref <- newIORef "the finaliser read its key"
  pointer <- mkWeakIORef ref (readIORef ref >>= putStrLn >> throwIO Overflow)
  collect >> collect
  finalize pointer
  report "its pointer" pointer

early :: IO ()
early = do
  ref <- newIORef ()
  pointer <- mkWeakIORef ref (putStrLn "finalised early")
  finalize pointer >> finalize pointer
  report "after finalize, it" pointer
  readIORef ref >> collect

-- | Each value is the key of the next pointer, so all live just as long as the first key.
chain :: IO ()
chain = do
  keys@(first : _) <- mapM (\n -> newIORef n >>= readIORef >>= \m -> evaluate (show m)) [1 .. 50 :: Int]
  root <- newIORef first
  pointers <- mapM (\(key, value) -> mkWeak key value Nothing) (reverse (zip keys (tail keys)))
  let alive = collect >> mapM deRefWeak pointers >>= print . length . catMaybes
  alive
  readIORef root >>= putStrLn
  writeIORef root "" >> alive

threads :: IO ()
threads = do
  gate <- newEmptyMVar
  pointer <- forkIO (takeMVar gate) >>= mkWeakThreadId
  collect >> report "a blocked thread" pointer
  putMVar gate () >> threadDelay 20000
  collect >> report "a finished thread" pointer

names :: IO ()
names = do
  size <- newIORef (3 :: Int) >>= readIORef
  one <- evaluate (replicate size 'a')
  other <- evaluate (take size (cycle "a"))
  before <- makeStableName one
  collect
  [after, another] <- mapM makeStableName [one, other]
  print (before == after, before == another, hashStableName before == hashStableName after, eqStableName before after)

crowd :: IO ()
crowd = do
  count <- newIORef (0 :: Int)
  replicateM_ 20000 (newIORef () >>= \ref -> mkWeakIORef ref (atomicModifyIORef' count (\n -> (n + 1, ()))))
  let wait = readIORef count >>= \n -> unless (n == 20000) (collect >> wait)
  wait >> putStrLn "all finalised"

main :: IO ()
main = variables >> resurrection >> early >> chain >> threads >> names >> crowd
