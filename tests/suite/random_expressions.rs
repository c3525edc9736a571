//! Random lazy programs, with `undefined` and effects strewn about, print the same with the optimiser on and off.
//!
//! `SEEDS=100` tries that many programs.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::harness::heddle_on;

const FUNCTIONS: usize = 60;
const DEPTH: usize = 4;

/// A type, the letter that stands for an expression of it, its smallest expressions, and its others.
struct Sort(&'static str, char, &'static [&'static str], &'static [&'static str]);

/// The parameters of [`PREAMBLE`]'s `Probe` are always in scope, and a form shadows those that it binds.
#[rustfmt::skip]
const SORTS: &[Sort] = &[
    Sort("Int", 'I', &["i", "i", "j", "j", "0", "1", "3", "(-2)"], &[
        "#I + #I", "#I - #I", "#I * #I", "#I `div` #I", "#I `mod` 3", "max #I #I", "abs #I", "#F #I", "fst #P", "snd #P",
        "length #L", "sum #L", "head #L", "maximum #L", "foldl (\\i j -> #I) #I #L", "foldl' (\\i j -> #I) #I #L",
        "foldr (\\i j -> #I) #I #L", "fromMaybe #I #M", "fromEnum #B", "evalState #S #I", "area #D",
        "let go 0 j = #I; go n j = go (n - 1) #I in go (#I `mod` 4) #I",
        "let go f [] = #I; go f (i : ys) = f #I + go f ys in go #F #L",
        "runST (newSTRef #I >>= \\r -> forM_ #L (\\i -> modifySTRef r (\\j -> #I)) >> readSTRef r)",
    ]),
    Sort("Bool", 'B', &["b", "True", "False", "(i < j)"], &[
        "#I < #I", "#I == #I", "compare #I #I == GT", "#B && #B", "#B || #B", "not #B", "null #L", "any (\\i -> #B) #L",
        "all (\\j -> #B) #L", "#I `elem` #L", "#L == #L", "#P <= #P", "#D == Dot", "#D < #D", "isJust #M", "even #I",
    ]),
    Sort("[Int]", 'L', &["xs", "xs", "[]", "[i, j]", "[1 .. 3]"], &[
        "#I : #L", "[#I]", "[#I, #I, #I]", "#L ++ #L", "map #F #L", "filter (\\i -> #B) #L", "take (#I `mod` 4) #L",
        "take 3 [#I ..]", "take 4 [#I, #I .. #I]", "take 3 (iterate #F #I)", "take 5 [#I | i <- #L, j <- #L, #B]",
        "take 6 (concatMap (\\i -> #L) #L)", "zipWith (\\i j -> #I) #L #L", "takeWhile (\\j -> #B) #L", "reverse #L",
        "mapMaybe (\\i -> #M) #L", "replicate (#I `mod` 3) #I", "foldr (\\i xs -> take 4 #L) #L #L", "tail #L", "sort #L",
        "take 5 (do { i <- #L; guard #B; return #I })", "scanl (\\i j -> #I) #I #L", "[#I | (i, j) <- zip #L #L]",
    ]),
    Sort("(Int, Int)", 'P', &["p", "(i, j)"], &[
        "(#I, #I)", "divMod #I 3", "quotRem #I #I", "runState #S #I", "foldl' (\\(i, j) _ -> #P) #P #L",
        "foldl (\\p i -> #P) #P #L", "let go 0 p = #P; go n (i, j) = go (n - 1) (#I, #I) in go (#I `mod` 3) #P",
    ]),
    Sort("Maybe Int", 'M', &["m", "Nothing", "(Just i)"], &[
        "Just #I", "fmap #F #M", "#M >>= \\i -> #M", "find (\\i -> #B) #L", "#M `mplus` #M", "foldM (\\i j -> #M) #I #L",
    ]),
    Sort("Shape", 'D', &["d", "Dot", "(Line i)"], &["Line #I", "Box #I #I", "Pair #D #D"]),
    Sort("Int -> Int", 'F', &["f", "(+ 1)", "(const j)"], &["\\i -> #I", "\\j -> #I", "#F . #F", "(#I *)", "subtract #I"]),
    Sort("State Int Int", 'S', &["get", "(return i)"], &[
        "return #I", "#S >>= \\i -> #S", "modify #F >> #S", "(put $! #I) >> #S", "foldM (\\i j -> #S) #I #L", "fmap #F #S",
    ]),
    Sort("IO Int", 'A', &["(note 1)", "(note 2)", "(return i)", "(readIORef cell)"], &[
        "return #I", "return $! #I", "evaluate #I", "note #I", "#A >> #A", "#A >>= \\i -> #A", "#A >>= \\j -> #A", "fmap #F #A",
        "forM_ #L (\\i -> #A) >> #A", "sum <$> mapM (\\j -> #A) #L", "foldM (\\i j -> #A) #I #L", "when #B (void #A) >> #A",
        "writeIORef cell #I >> #A", "modifyIORef' cell #F >> #A", "replicateM_ 2 #A >> #A", "(\\a -> a >> a) #A",
        "#A `catch` \\(SomeException _) -> #A", "#A `finally` #A",
        "let go 0 i = #A; go n i = #A >>= \\j -> go (n - 1) #I in go (#I `mod` 3) #I",
    ]),
];

/// Forms of any type, for which `#_` stands.
#[rustfmt::skip]
const CONTROL: &[&str] = &[
    "if #B then #_ else #_", "(\\i -> #_) #I", "(\\j -> #_) #I", "(\\ !i -> #_) #I", "(\\xs -> #_) #L", "(\\f -> #_) #F",
    "(\\b -> #_) #B", "(\\p -> #_) #P", "(\\(i, j) -> #_) #P", "(\\ ~(i, j) -> #_) #P", "#L `seq` #_", "(\\d -> #_) #D",
    "case #L of { [] -> #_; i : xs -> #_ }", "case #L of { i : j : _ | #B -> #_; [i] -> #_; _ -> #_ }",
    "case #M of { Just i -> #_ }", "maybe #_ (\\j -> #_) #M", "case #I of { 0 -> #_; 1 -> #_; j -> #_ }",
    "case (#D, #D) of { (Dot, _) -> #_; (_, Line i) | #B -> #_; (Box i j, d) -> #_; (Pair d _, Dot) -> #_; _ -> #_ }",
    "if #B then undefined else #_",
];

/// Which exception arrives is not fixed, so all look alike. All that is printed or done before one counts.
const PREAMBLE: &str = r#"{-# LANGUAGE BangPatterns #-}
import Control.Exception
import Control.Monad.ST
import Control.Monad.State
import Data.IORef
import Data.List
import Data.Maybe
import Data.STRef

data Shape = Dot | Line Int | Box !Int Int | Pair Shape !Shape deriving (Eq, Ord, Show)

area :: Shape -> Int
area (Box w h) = w * h
area (Pair a b) = area a + area b
area _ = 0

note :: Int -> IO Int
note n = evaluate n >> putStr (show n ++ ";") >> return n

type Probe a = IORef Int -> Int -> Int -> Bool -> [Int] -> (Int, Int) -> Maybe Int -> Shape -> (Int -> Int) -> a

{-# NOINLINE try3 #-}
try3 :: Show b => Int -> (a -> IO b) -> Probe a -> IO ()
try3 number observe probe = do
  cell <- newIORef 0
  putStr (show number)
  forM_ [ probe cell 2 5 True [3, 1, 2] (4, 0) (Just 7) (Box 2 3) (* 2)
        , probe cell 0 undefined False (1 : undefined) (undefined, 1) Nothing (Line undefined) (const 1)
        , probe cell undefined (-1) True [2, undefined] undefined (Just undefined) Dot id ] $ \value ->
    (putStr " | " >> observe value >>= mapM_ (evaluate >=> putChar) . show) `catch` \(SomeException _) -> putStr "!"
  putStrLn ""
"#;

fn expression(random: &mut Pcg32, letter: char, depth: usize) -> String {
    let Sort(name, _, leaves, forms) = SORTS.iter().find(|sort| sort.1 == letter).unwrap();
    let form = match random.random_range(0..10) {
        roll if roll == 0 || depth == 0 => leaves.choose(random),
        1..=3 => CONTROL.choose(random),
        _ => forms.choose(random),
    };
    let mut pieces = form.unwrap().split('#');
    let mut text = format!("({}", pieces.next().unwrap());
    for piece in pieces {
        let hole = piece.chars().next().filter(|&hole| hole != '_').unwrap_or(letter);
        text += &(expression(random, hole, depth - 1) + &piece[1..]);
    }
    // The type keeps a literal from being an `Integer`, and a container from being ambiguous.
    format!("({text}) :: {name})")
}

fn program(seed: u64) -> String {
    let mut random = Pcg32::seed_from_u64(seed);
    let (mut functions, mut main) = (String::new(), String::from("main :: IO ()\nmain = do\n"));
    for number in 0..FUNCTIONS {
        let Sort(name, letter, ..) = SORTS.choose(&mut random).unwrap();
        let body = expression(&mut random, *letter, DEPTH);
        functions += &format!("f{number} :: Probe ({name})\nf{number} cell i j b xs p m d f = {body}\n");
        let observe = match letter {
            'A' => "id",
            'F' => "(\\f -> return [f 1, f 2])",
            'S' => "(\\s -> return (runState s 1))",
            _ => "return",
        };
        main += &format!("  try3 {number} {observe} f{number}\n");
    }
    [PREAMBLE, &functions, &main].concat()
}

#[test]
fn random_expressions_mean_the_same_when_optimised() {
    for seed in 0..std::env::var("SEEDS").map_or(8, |count| count.parse().unwrap()) {
        let source = program(seed);
        let [optimised, plain] = [&["run"][..], &["run", "--no-optimise"]].map(|command| heddle_on(&source, command));
        assert_eq!((plain.status, plain.stdout.lines().count()), (Some(0), FUNCTIONS), "seed {seed}: {}", plain.stderr);
        for (number, (found, wanted)) in optimised.stdout.lines().zip(plain.stdout.lines()).enumerate() {
            let function = source.lines().find(|line| line.starts_with(&format!("f{number} cell")));
            assert_eq!(found, wanted, "seed {seed}: {}", function.unwrap());
        }
        assert_eq!(optimised, plain, "seed {seed}");
        assert_eq!(heddle_on(&source, &["run", "--native", "all"]), plain, "seed {seed}, as machine code");
    }
}
