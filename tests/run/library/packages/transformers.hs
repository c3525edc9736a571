{-# LANGUAGE FlexibleContexts, FlexibleInstances, NoMonomorphismRestriction #-}
-- One program of every effect, run in many orders of transformers; then the rarer transformers.
import Control.Applicative
import Control.Applicative.Backwards
import Control.Monad.Cont
import qualified Control.Monad.Error as Old
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.List (ListT (..))
import Control.Monad.RWS
import qualified Control.Monad.RWS.Strict as Strict
import Control.Monad.Reader
import Control.Monad.State
import qualified Control.Monad.State.Strict as Strict
import Control.Monad.Trans.Accum
import Control.Monad.Trans.Cont (evalCont, reset, shift)
import Control.Monad.Trans.Maybe
import Control.Monad.Trans.Select
import qualified Control.Monad.Trans.Writer.CPS as CPS
import Control.Monad.Writer
import qualified Control.Monad.Writer.Strict as Strict
import Data.Foldable (toList)
import Data.Functor.Constant
import Data.Functor.Reverse
import Data.List (maximumBy)
import Data.Ord (comparing)
import Probe

-- | Each number is an instruction, and some of them govern all that follow.
interpret :: (MonadState Int m, MonadReader Int m, MonadWriter [Int] m, MonadError Int m) => [Int] -> m Int
interpret [] = gets (* 2)
interpret (code : rest) = case code of
  0 -> modify (+ 1) >> interpret rest
  1 -> local (* 3) (interpret rest)
  2 -> ask >>= tell . (: []) >> interpret rest
  3 -> interpret rest `catchError` \thrown -> tell [thrown] >> get
  5 -> listens sum (interpret rest) >>= \(result, heard) -> return (result + heard)
  8 -> censor reverse (tell [7, 8] >> interpret rest)
  -1 -> (-) <$> state (\old -> (old, old + 10)) <*> interpret rest
  -4 -> interpret rest <* writer ((), [4])
  _ -> interpret rest >>= throwError

instance Old.Error Int where
  strMsg = length

escaping :: (MonadState Int m, MonadCont m) => [Int] -> m Int
escaping items = callCC $ \leave -> forM_ items (\item -> modify (+ item) >> when (item < 0) (leave item)) >> get

choosing :: (MonadState Int m, MonadPlus m) => [Int] -> m Int
choosing items = msum [modify (+ item) >> mfilter even get | item <- items] <|> gets negate

main :: IO ()
main = do
  probe "state outside" (\code -> runWriter (runExceptT (runReaderT (runStateT (interpret code) 1) 2)))
  probe "state inside" (\code -> runState (runWriterT (runReaderT (runExceptT (interpret code)) 2)) 1)
  probe "writer outside" (\code -> runReader (runExceptT (runStateT (runWriterT (interpret code)) 1)) 2)
  probe "strict" (\code -> runReaderT (Strict.runWriterT (Strict.runStateT (interpret code) 1)) 2 :: Either Int ((Int, Int), [Int]))
  probe "RWS outside" (\code -> runExcept (runRWST (interpret code) 2 1))
  probe "RWS inside" (\code -> Strict.runRWS (runExceptT (runMaybeT (runIdentityT (interpret code)))) 2 1)
  probe "ErrorT" (\code -> runRWS (Old.runErrorT (interpret code)) 2 1)
  probe "ErrorT fails" (\item -> runIdentity (Old.runErrorT (maybe (fail "none") return item <|> fail "other")) :: Either String Int)
  probe "callCC over state" (\items -> runState (runContT (escaping items) return) 0)
  probe "callCC under state" (\items -> evalCont (runStateT (escaping items) 0))
  probe "callCC under RWS" (\items -> evalCont (runRWST (escaping items) () 0) :: (Int, Int, String))
  probe "shift" (\a b -> evalCont (reset ((* 2) <$> shift (\k -> return (k a + k b)))) :: Int)
  probe "state over lists" (\items -> runStateT (choosing items) 0 :: [(Int, Int)])
  probe "MaybeT over state" (\items -> runState (runMaybeT (choosing items)) 0)
  probe "ExceptT over state" (\items -> runState (runExceptT (choosing items)) 0 :: (Either String Int, Int))
  probe "ListT over state" (\items -> runState (runListT (choosing items)) 0)
  probe "mfix" (\start -> take 5 (evalState (mfix (\rest -> gets (: map succ rest))) (start :: Int)))
  probe "show" (\item -> (MaybeT [item :: Maybe Int], ExceptT (Just (Right item :: Either () (Maybe Int))), WriterT [(item, "w")]))
  probe "CPS" (\items -> CPS.runWriter (CPS.censor reverse (mapM_ (CPS.listen . CPS.tell . show) (items :: [Int])) >> CPS.listens length (CPS.tell "!")))
  probe "Accum" (\items -> runAccum (forM (items :: [Int]) (\item -> add (Sum item) >> looks getSum)) 100)
  probe "Select" (\f -> runSelect (replicateM 3 (select (\rank -> maximumBy (comparing rank) "abc"))) (f :: String -> Int))
  probe "Backwards" (\items -> forwards (traverse (\item -> Backwards (show item, item + 1)) (items :: [Int])))
  probe "Reverse" (\items -> (toList (Reverse items), getConstant (traverse (Constant . show) (Reverse (items :: [Int])))))
