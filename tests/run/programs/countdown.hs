-- Textbook style, with hardly a signature: the numbers game, a tautology checker and a cipher.
import Data.Char
import Data.List

data Op = Plus | Minus | Times | Over deriving (Eq, Enum, Bounded)

instance Show Op where
  show op = ["+-*/" !! fromEnum op]

data Term = Number Int | Node Op Term Term

instance Show Term where
  showsPrec _ (Number n) = shows n
  showsPrec p (Node op l r) = showParen (p > q) $ showsPrec q l . shows op . showsPrec (q + 1) r
    where q = if op `elem` [Plus, Minus] then 6 else 7

allowed Plus x y = x <= y
allowed Minus x y = x > y
allowed Times x y = 1 < x && x <= y
allowed Over x y = y > 1 && x `mod` y == 0

perform Plus = (+)
perform Minus = (-)
perform Times = (*)
perform Over = div

cuts xs = [splitAt i xs | i <- [1 .. length xs - 1]]

terms [n] = [(Number n, n)]
terms ns =
  [ (Node op l r, perform op x y)
  | (left, right) <- cuts ns
  , (l, x) <- terms left
  , (r, y) <- terms right
  , op <- [minBound ..]
  , allowed op x y
  ]

solve ns goal = [t | picked <- subsequences ns, order <- permutations picked, (t, v) <- terms order, v == goal]

infixr 3 :&
infixr 2 :|
infixr 1 :>

data Formula = Atom Char | Not Formula | Formula :& Formula | Formula :| Formula | Formula :> Formula
  deriving Show

atoms (Atom c) = [c]
atoms (Not f) = atoms f
atoms (f :& g) = atoms f `union` atoms g
atoms (f :| g) = atoms f `union` atoms g
atoms (f :> g) = atoms f `union` atoms g

holds world = go
  where
    go (Atom c) = let Just value = lookup c world in value
    go (Not f) = not (go f)
    go (f :& g) = go f && go g
    go (f :| g) = go f || go g
    go (f :> g) = go f <= go g

counterexamples f = filter (not . flip holds f) worlds
  where worlds = mapM (\c -> [(c, False), (c, True)]) (atoms f)

rotate n c
  | isLower c = from 'a'
  | isUpper c = from 'A'
  | otherwise = c
  where from base = chr (ord base + (ord c - ord base + n) `mod` 26)

share part whole = fromIntegral part / fromIntegral whole

score text = sum [weight * share (count c) (length text) | (c, weight) <- zip "etaoinshr" [12.7, 11.9 ..]]
  where count c = length (filter ((== c) . toLower) text)

crack text = snd (maximum [(score guess, guess) | n <- [0 .. 25], let guess = map (rotate n) text])

hamming = 1 : merge (map (* 2) hamming) (merge (map (* 3) hamming) (map (* 5) hamming))
  where
    merge xs@(x : xt) ys@(y : yt) = case compare x y of
      LT -> x : merge xt ys
      EQ -> x : merge xt yt
      GT -> y : merge xs yt

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

main = do
  let answers = solve [1, 3, 7, 10] 29
  print (length answers)
  mapM_ print (take 3 answers)
  let [p, q, r] = map Atom "pqr"
  mapM_ (\f -> print (f, counterexamples f)) [p :& (p :> q) :> q, (p :> q) :> Not p :| r]
  let secret = map (rotate 11) "Meet me near the station at nine, and bring the notes"
  putStrLn secret
  putStrLn (crack secret)
  print (take 15 hamming, hamming !! 500)
  print (isEven 10, isOdd 7.0, share 1 8, score "")
