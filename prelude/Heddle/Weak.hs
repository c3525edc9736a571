-- | Weak pointers. Under a memory model no key ever dies, since a collection would be a step of its own.
module Heddle.Weak (Weak, mkWeak, mkWeakVariable, deRefWeak, finalize) where

import Heddle.IO (catchMasked)

data Weak v = Weak (IO (Maybe (Held v))) (IO (Maybe (Held v)))

-- | What a pointer leads to. The finaliser is here, and not in the pointer, because it may mention the key.
data Held v = Held v (Maybe (IO ()))

foreign import prim "makeWeak" makeWeak :: k -> Held v -> Maybe (IO ()) -> IO Int
foreign import prim "readWeak" readWeak :: Int -> IO (Maybe (Held v))
foreign import prim "killWeak" killWeak :: Int -> IO (Maybe (Held v))

-- | An @IORef@, whose own module imports this one.
data Cell (a :: *)

foreign import prim "newRef" newCell :: a -> IO (Cell a)
foreign import prim "readRef" readCell :: Cell a -> IO a
foreign import prim "atomicModifyRef" modifyCell :: Cell a -> (a -> (a, b)) -> IO (a, b)

-- | A pointer to the value for as long as the key lives. Afterwards the finaliser runs, on a thread of its own.
mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
mkWeak key value finaliser = do
  let held = Held value finaliser
  number <- makeWeak key held (fmap quietly finaliser)
  if number >= 0 then return (Weak (readWeak number) (killWeak number)) else immortal held
{-# NOINLINE mkWeak #-}

quietly :: IO () -> IO ()
quietly finaliser = catchMasked finaliser (\_ -> return ())

immortal :: Held v -> IO (Weak v)
immortal held = do
  cell <- newCell (Just held)
  return (Weak (readCell cell) (modifyCell cell (\old -> (Nothing, old)) >>= \(_, old) -> return old))

-- | For an @IORef@, an @MVar@ or a @TVar@, whose identity is that of its evaluated term.
mkWeakVariable :: variable -> IO () -> IO (Weak variable)
mkWeakVariable variable finaliser = variable `seq` mkWeak variable variable (Just finaliser)

deRefWeak :: Weak v -> IO (Maybe v)
deRefWeak (Weak look _) = look >>= maybe (return Nothing) (\(Held value _) -> return (Just value))

-- | Ends the pointer, and runs its finaliser here and now, unless that has run or been started.
finalize :: Weak v -> IO ()
finalize (Weak _ kill) = kill >>= maybe (return ()) (\(Held _ finaliser) -> maybe (return ()) id finaliser)
