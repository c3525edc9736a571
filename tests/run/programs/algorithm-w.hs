{-# LANGUAGE RecordWildCards, NamedFieldPuns, MultiWayIf, TypeSynonymInstances, FlexibleInstances #-}
-- A compiler course's type inferrer, with explicit transformers, substitutions as maps, and ReadP.
module Main where

import Control.Monad.Trans.Class (lift)
import Control.Monad.Trans.Except
import Control.Monad.Trans.State.Strict
import Data.Char (isAlpha, isDigit)
import Data.List (nub, (\\))
import Data.Map (Map)
import qualified Data.Map as M
import Text.ParserCombinators.ReadP hiding (get)

data Term = V String | N Int | Term :@ Term | L String Term | Let String Term Term
data Ty = TV Int | TInt | TList Ty | Ty :-> Ty deriving Eq
data Scheme = Forall { bound :: [Int], body :: Ty }
infixr 5 :->

type Subst = Map Int Ty
type Env = Map String Scheme

class Types a where
  free :: a -> [Int]
  subst :: Subst -> a -> a

instance Types Ty where
  free (TV n) = [n]
  free (TList t) = free t
  free (a :-> b) = nub (free a ++ free b)
  free _ = []
  subst s t@(TV n) = maybe t (subst s) (M.lookup n s)
  subst s (TList t) = TList (subst s t)
  subst s (a :-> b) = subst s a :-> subst s b
  subst _ t = t

instance Types Scheme where
  free Forall {..} = free body \\ bound
  subst s scheme@Forall {bound, body} = scheme { body = subst (foldr M.delete s bound) body }

instance Types Env where
  free = nub . concatMap free
  subst = fmap . subst

display t = go False t
  where
    names = zip (free t) ['a' ..]
    go _ (TV n) = [c | (m, c) <- names, m == n]
    go _ TInt = "Int"
    go _ (TList a) = "[" ++ go False a ++ "]"
    go nested (a :-> b) = (if nested then \s -> "(" ++ s ++ ")" else id) (go True a ++ " -> " ++ go False b)

data Progress = Progress { supply :: !Int, known :: Subst }
type Infer = StateT Progress (Except String)

fresh :: Infer Ty
fresh = state $ \Progress {..} -> (TV supply, Progress { supply = supply + 1, .. })

current x = gets (\Progress {known} -> subst known x)

unify :: Ty -> Ty -> Infer ()
unify one other = (,) <$> current one <*> current other >>= uncurry go
  where
    go (TV n) t = if | t == TV n -> pure ()
                     | n `elem` free t -> lift (throwE "infinite type")
                     | otherwise -> modify (\p -> p { known = M.insert n t (known p) })
    go t v@TV {} = go v t
    go (TList a) (TList b) = go a b
    go (a :-> b) (c :-> d) = unify a c *> unify b d
    go a b | a == b = pure ()
           | otherwise = lift . throwE $ display a ++ " against " ++ display b

infer :: Env -> Term -> Infer Ty
infer _ (N _) = pure TInt
infer env (V x)
  | Just Forall {..} <- M.lookup x env = (`subst` body) . M.fromList . zip bound <$> traverse (const fresh) bound
  | otherwise = lift (throwE ("unbound " ++ x))
infer env (L x e) = fresh >>= \a -> (a :->) <$> infer (M.insert x (Forall [] a) env) e
infer env (f :@ e) = do
  ~[tf, te, result] <- sequence [infer env f, infer env e, fresh]
  result <$ unify tf (te :-> result)
infer env (Let x e rest) = do
  body <- infer env e >>= current
  bound <- (free body \\) . free <$> current env
  infer (M.insert x Forall {..} env) rest

term :: ReadP Term
term = choice [L <$ symbol "\\" <*> name <* symbol "." <*> term, Let <$ symbol "@" <*> name <* symbol "=" <*> term <* symbol ";" <*> term, chainl1 atom (pure (:@))]
  where
    atom = (V <$> name) +++ (N . read <$> token (munch1 isDigit)) +++ between (symbol "(") (symbol ")") term
    name = token (munch1 isAlpha)
    symbol = token . string
    token p = p <* skipSpaces

main :: IO ()
main = mapM_ (putStrLn . check) ["\\f.\\g.\\x. f x (g x)", "@i = \\x.x; i i 1", "\\i. i i", "cons 1 (cons nil nil)", "@p = \\x. cons x nil; p (p 2)", "y", "(1"]
  where
    builtIn = M.fromList [("nil", Forall [-1] (TList a)), ("cons", Forall [-1] (a :-> TList a :-> TList a))] where a = TV (-1)
    check text = text ++ " : " ++ case readP_to_S (term <* eof) text of
      [(t, _)] -> either ("error: " ++) display . runExcept $ evalStateT (infer builtIn t >>= current) (Progress 0 M.empty)
      _ -> "syntax error"
