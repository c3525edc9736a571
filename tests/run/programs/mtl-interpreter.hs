{-# LANGUAGE GeneralizedNewtypeDeriving, FlexibleContexts, ConstraintKinds, LambdaCase #-}
-- An interpreter in mtl style, run over two different stacks.
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer
import qualified Data.IntMap as Store
import qualified Data.Map as Map

data Expr
  = Lit Integer
  | Var String
  | Lam String Expr
  | App Expr Expr
  | Arith Char Expr Expr
  | IfZero Expr Expr Expr
  | New Expr
  | Get Expr
  | Set Expr Expr
  | Say Expr
  | Try Expr Expr
  deriving Show

data Value = Number Integer | Closure Env String Expr | Cell Int
type Env = Map.Map String Value

instance Show Value where
  show = \case
    Number n -> show n
    Closure _ x _ -> "<\\" ++ x ++ ">"
    Cell i -> "<cell " ++ show i ++ ">"

data Failure = Unbound String | Expected String Value | DivisionByZero deriving Show

type Evaluates m = (MonadReader Env m, MonadState (Store.IntMap Value) m, MonadError Failure m, MonadWriter [String] m)

number :: Evaluates m => Expr -> m Integer
number e = eval e >>= \case
  Number n -> pure n
  other -> throwError (Expected "number" other)

cell e = eval e >>= \case
  Cell i -> pure i
  other -> throwError (Expected "cell" other)

eval :: Evaluates m => Expr -> m Value
eval (Lit n) = return (Number n)
eval (Var x) = asks (Map.lookup x) >>= maybe (throwError (Unbound x)) return
eval (Lam x body) = asks $ \env -> Closure env x body
eval (App f a) = do
  function <- eval f
  argument <- eval a
  case function of
    Closure env x body -> local (const (Map.insert x argument env)) (eval body)
    other -> throwError (Expected "function" other)
eval (Arith op a b) = Number <$> join (liftM2 combine (number a) (number b))
  where
    combine _ 0 | op == '/' = throwError DivisionByZero
    combine x y = pure (maybe const id (lookup op (zip "+-*/" [(+), (-), (*), div])) x y)
eval (IfZero c yes no) = number c >>= \n -> eval (if n == 0 then yes else no)
eval (New e) = eval e >>= \v -> state $ \s -> (Cell (Store.size s), Store.insert (Store.size s) v s)
eval (Get e) = cell e >>= gets . flip (Store.!)
eval (Set e new) = do
  (i, v) <- (,) <$> cell e <*> eval new
  v <$ modify' (Store.insert i v)
eval (Say e) = eval e >>= \v -> writer (v, [show v])
eval (Try e handler) = eval e `catchError` \failure -> tell ["caught " ++ show failure] >> eval handler

-- A failure keeps the store and the log.
newtype Keeping a = Keeping (ExceptT Failure (ReaderT Env (StateT (Store.IntMap Value) (Writer [String]))) a)
  deriving (Functor, Applicative, Monad, MonadReader Env, MonadState (Store.IntMap Value), MonadError Failure, MonadWriter [String])

keeping (Keeping m) = runWriter (evalStateT (runReaderT (runExceptT m) Map.empty) Store.empty)

-- A failure rolls both back.
rollingBack :: Monad m => Expr -> m (Either Failure (Value, [String]))
rollingBack e = runExceptT . runWriterT . flip evalStateT mempty . flip runReaderT mempty $ eval e

bind x e body = App (Lam x body) e
andThen = bind "_"

factorial = bind "r" (New (Lit 0)) $
  Set (Var "r") (Lam "n" (IfZero (Var "n") (Lit 1) (Arith '*' (Say (Var "n")) (again (Arith '-' (Var "n") (Lit 1))))))
    `andThen` again (Lit 5)
  where again = App (Get (Var "r"))

undone = bind "r" (New (Lit 1)) $
  Try (Say (Set (Var "r") (Lit 2)) `andThen` Arith '/' (Lit 1) (Lit 0)) (Get (Var "r"))

main :: IO ()
main = forM_ [factorial, undone, Say (Lit 1) `andThen` Var "y", App (Lit 1) (Lit 2), Get (Lam "x" (Var "x"))] $ \e -> do
  print (keeping (eval e))
  print (runIdentity (rollingBack e))
  rollingBack e >>= either (const (putStrLn "failed")) (print . fst)
