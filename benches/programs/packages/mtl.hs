{-# LANGUAGE FlexibleContexts #-}
-- An evaluator in a stack of four transformers, and a loop in the lazy State monad.
import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer

data Term = Number Int | Variable Int | Add Term Term | Let Term Term

evaluate :: (MonadReader [Int] m, MonadState Int m, MonadWriter (Sum Int) m, MonadError String m) => Term -> m Int
evaluate term = modify' (+ 1) >> case term of
  Number n -> return n
  Variable depth -> asks (drop depth) >>= \values -> if null values then throwError "unbound" else return (head values)
  Add left right -> liftM2 (+) (evaluate left) (evaluate right)
  Let value body -> tell (Sum 1) >> evaluate value >>= \found -> local (found :) (evaluate body)

grow :: Int -> Term
grow 0 = Add (Variable 0) (Number 1)
grow depth = (if even depth then Let else Add) (grow (depth - 1)) (grow (depth - 1))

main :: IO ()
main = do
  runStateT (runWriterT (runExceptT (runReaderT (evaluate (grow 15)) [1]))) 0 >>= print
  print (execState (forM_ [1 .. 500000] (\n -> get >>= \total -> put $! total + n)) (0 :: Int))
