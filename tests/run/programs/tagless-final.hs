{-# LANGUAGE NoMonomorphismRestriction, RankNTypes, GADTs, FlexibleInstances, ScopedTypeVariables #-}
-- One typed language as a class, with several interpreters, and a checker from untyped syntax into it.

class Language r where
  int :: Int -> r Int
  add, mul :: r Int -> r Int -> r Int
  leq :: r Int -> r Int -> r Bool
  cond :: r Bool -> r a -> r a -> r a
  lam :: (r a -> r b) -> r (a -> b)
  app :: r (a -> b) -> r a -> r b
  loop :: (r a -> r a) -> r a

newtype Run a = Run { run :: a }

instance Language Run where
  int = Run
  add (Run a) (Run b) = Run (a + b)
  mul (Run a) (Run b) = Run (a * b)
  leq (Run a) (Run b) = Run (a <= b)
  cond (Run c) a b = if c then a else b
  lam f = Run (run . f . Run)
  app (Run f) (Run a) = Run (f a)
  loop f = let x = f x in x

newtype Pretty a = Pretty { pretty :: Int -> String }

infixed op a b = Pretty $ \d -> "(" ++ pretty a d ++ op ++ pretty b d ++ ")"
binder word f = Pretty $ \d -> let x = 'x' : show d in concat ["(", word, x, ". ", pretty (f (Pretty (const x))) (d + 1), ")"]

instance Language Pretty where
  int = Pretty . const . show
  add = infixed " + "
  mul = infixed " * "
  leq = infixed " <= "
  cond c a b = infixed " ? " c (infixed " : " a b)
  lam = binder "\\"
  app = infixed " "
  loop = binder "fix "

-- Folds constants, and leaves the rest to another interpreter.
data Partial r a where
  Static :: Int -> Partial r Int
  Dynamic :: r a -> Partial r a

residual :: Language r => Partial r a -> r a
residual (Static n) = int n
residual (Dynamic e) = e

instance Language r => Language (Partial r) where
  int = Static
  add (Static a) (Static b) = Static (a + b)
  add (Static 0) b = b
  add a b = Dynamic (residual a `add` residual b)
  mul (Static a) (Static b) = Static (a * b)
  mul a (Static 1) = a
  mul a b = Dynamic (residual a `mul` residual b)
  leq a b = Dynamic (residual a `leq` residual b)
  cond c a b = Dynamic (cond (residual c) (residual a) (residual b))
  lam f = Dynamic (lam (residual . f . Dynamic))
  app f a = Dynamic (residual f `app` residual a)
  loop f = Dynamic (loop (residual . f . Dynamic))

factorial = loop $ \self -> lam $ \n -> cond (n `leq` int 0) (int 1) (n `mul` app self (n `add` int (-1)))
power n = lam $ \x -> foldr mul (int 1) (replicate n (add (int 2 `add` int (-2)) x))

data Syntax = Number Int | Name String | Plus Syntax Syntax | Fun String Shape Syntax | Call Syntax Syntax
data Shape = Whole | Shape :-> Shape

data Ty a where
  TInt :: Ty Int
  TFun :: Ty a -> Ty b -> Ty (a -> b)

data Equal a b = (a ~ b) => Equal
data Typed r env = forall a. Typed (Ty a) (env -> r a)

equal :: Ty a -> Ty b -> Either String (Equal a b)
equal TInt TInt = Right Equal
equal (TFun a b) (TFun c d) = do { Equal <- equal a c; Equal <- equal b d; pure Equal }
equal _ _ = Left "the types differ"

reify :: Shape -> (forall a. Ty a -> k) -> k
reify Whole k = k TInt
reify (a :-> b) k = reify a (\x -> reify b (k . TFun x))

typed :: Language r => [(String, Typed r env)] -> Syntax -> Either String (Typed r env)
typed _ (Number n) = Right (Typed TInt (const (int n)))
typed scope (Name x) = maybe (Left ("unbound " ++ x)) Right (lookup x scope)
typed scope (Plus a b) = (,) <$> typed scope a <*> typed scope b >>= \pair -> case pair of
  (Typed TInt x, Typed TInt y) -> Right (Typed TInt (add <$> x <*> y))
  _ -> Left "not numbers"
typed scope (Fun x shape body) = reify shape $ \from -> do
  Typed to e <- typed ((x, Typed from fst) : [(y, Typed t (f . snd)) | (y, Typed t f) <- scope]) body
  return (Typed (TFun from to) (\env -> lam (\v -> e (v, env))))
typed scope (Call f a) = typed scope f >>= \function -> case function of
  Typed (TFun from to) g -> do
    Typed actual x <- typed scope a
    Equal <- equal from actual
    return (Typed to (\env -> app (g env) (x env)))
  _ -> Left "not a function"

report :: Show a => (forall r. Language r => r a) -> IO ()
report term = mapM_ putStrLn [show (run term), pretty term 0, pretty (residual term) 0]

main = do
  report (app factorial (int 10))
  report $ power 3 `app` int 5
  let twice = Fun "f" (Whole :-> Whole) (Fun "x" Whole (Call (Name "f") (Call (Name "f") (Name "x"))))
      programs = [Call (Call twice (Fun "y" Whole (Plus (Name "y") (Name "y")))) (Number 3), Call twice (Number 1), Name "z"]
  mapM_ (putStrLn . either id (\(Typed _ e) -> pretty (e ()) 0) . typed []) programs
  print ([run (e ()) | Right (Typed TInt e) <- map (typed []) programs :: [Either String (Typed Run ())]] :: [Int])
