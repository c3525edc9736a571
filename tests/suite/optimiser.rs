//! What the optimiser promises, measured in bytes and not in time.

use crate::harness::heddle_on;

const IMPORTS: &str = "\
import Control.Monad
import Control.Monad.ST
import Control.Monad.State.Strict
import Data.IORef
import Data.List
import Data.Maybe
import Data.STRef
";

/// Each loop below goes round a million times, so one word a turn would be eight times this.
const NEXT_TO_NOTHING: u64 = 1_000_000;

/// Runs a program that must print `answer`, and gives one of its statistics.
fn statistic(name: &str, program: &str, answer: &str) -> u64 {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("stats.json");
    let output = heddle_on([IMPORTS, program].concat(), &["run", "--stats-json", path.to_str().unwrap()]);
    assert_eq!(output.stdout.trim_end(), answer, "{program}\n{}", output.stderr);
    let statistics: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    statistics[name].as_u64().unwrap()
}

fn assert_small(name: &str, programs: &[(&str, &str)]) {
    let sizes = programs.iter().map(|&(program, answer)| (program, statistic(name, program, answer)));
    let large: Vec<_> = sizes.filter(|&(_, bytes)| bytes > NEXT_TO_NOTHING).collect();
    assert!(large.is_empty(), "{name}: {large:#?}");
}

#[test]
fn a_list_between_a_producer_and_a_consumer_is_never_built() {
    assert_small(
        "allocated_bytes",
        &[
            ("main = print (sum (map (* 2) (filter even [1 .. 1000000])))", "500001000000"),
            ("main = print (length [() | x <- [1 .. 1000], y <- [1 .. 1000], x < y])", "499500"),
            ("main = print (maximum (mapMaybe (\\x -> guard (odd x) >> Just x) [1 .. 1000000]))", "999999"),
            ("main = print (length (do { x <- [1 .. 1000000]; guard (even x); return x }))", "500000"),
            ("main = print (sum ([1 .. 500000] ++ [1 .. 500000]))", "250000500000"),
            ("main = print (sum [minimum [x, 7, x - 1] | x <- [1 .. 1000000]])", "6999972"),
        ],
    );
}

#[test]
fn a_loop_in_a_monad_builds_no_actions() {
    assert_small(
        "allocated_bytes",
        &[
            (
                "main = do { r <- newIORef 0; forM_ [1 .. 1000000] (modifyIORef' r . (+)); readIORef r >>= print }",
                "500000500000",
            ),
            (
                "main = print (runST (newSTRef 0 >>= \\r -> replicateM_ 1000000 (modifySTRef' r succ) >> readSTRef r))",
                "1000000",
            ),
            ("main = print (execState (mapM_ (\\x -> modify' (+ x)) [1 .. 1000000]) 0)", "500000500000"),
            (
                "main = foldM (\\n x -> if even x then return $! n + x else return n) 0 [1 .. 1000000] >>= print",
                "250000500000",
            ),
        ],
    );
}

#[test]
fn overloaded_and_higher_order_code_is_specialised() {
    assert_small(
        "allocated_bytes",
        &[
            ("count 0 n = n\ncount k n = count (k - 1) (n + k)\nmain = print (count 1000000 0)", "500000500000"),
            ("times 0 f x = x\ntimes n f x = times (n - 1) f (f x)\nmain = print (times 1000000 (+ 2) 0)", "2000000"),
            ("walk 0 (a, b) = a - b\nwalk n (a, b) = walk (n - 1) (b, a + 1)\nmain = print (walk 1000001 (0, 5))", "4"),
        ],
    );
}

#[test]
fn a_list_that_is_made_afresh_is_not_kept() {
    assert_small(
        "max_live_bytes",
        &[
            ("main = forM_ [1, 2] (\\k -> print (last (scanl' (+) k [1 .. 1000000])))", "500000500001\n500000500002"),
            ("numbers = scanl' (+) 0 [1 .. 1000000]\nmain = print (last numbers)", "500000500000"),
            (
                "from n = n : (from $! n + 1)\nat k = from 0 !! k\nmain = print (at 1000000, at 1000001)",
                "(1000000,1000001)",
            ),
            (
                "ones :: Num a => [a]\nones = iterate' (+ 1) 0\nmain = print (ones !! 1000000) >> print (ones !! 5)",
                "1000000\n5",
            ),
        ],
    );
}

#[test]
fn one_half_of_a_lazy_pair_does_not_keep_the_other() {
    let program = "\
cut [] = ([], [])
cut (x : xs) = if x == 0 then ([], xs) else let (front, back) = cut xs in (x : front, back)
{-# NOINLINE pieces #-}
pieces [] = []
pieces xs = let (front, back) = cut xs in front : pieces (drop 1 back)
main = print (map length (pieces ([1 .. 1000000] ++ [0, 1, 2])))";
    let span = "main = let (front, back) = span (< 1000000) [1 ..] in print (sum front, head back)";
    assert_small("max_live_bytes", &[(program, "[1000000,1]"), (span, "(499999500000,1000000)")]);
}

#[test]
fn shared_work_is_done_once() {
    let program = "\
import Debug.Trace
add n = let shared = trace \"work\" n in \\x -> shared + x
act n = let shared = trace \"work\" n in print shared
main = do
  print (map (add 1) [1, 2, 3])
  replicateM_ 2 (act 2)
  let xs = map (trace \"work\") [3] in print (sum xs + product xs)
";
    let output = heddle_on([IMPORTS, program].concat(), &["run"]);
    assert_eq!((output.stdout.as_str(), output.stderr.as_str()), ("[2,3,4]\n2\n2\n6\n", "work\nwork\nwork\n"));
}

#[test]
fn endless_specialisation_and_inlining_are_cut_short() {
    let program = "\
nest :: Show a => Int -> a -> String
nest 0 x = show x
nest n x = nest (n - 1) [x]
newtype Self = Self (Self -> Int -> Int)
apply s@(Self f) = f s
main = putStrLn (nest 12 ()) >> print (apply (Self (\\s n -> if n > 99 then n else apply s (n + 1))) 0)
";
    assert_eq!(heddle_on(program, &["run"]).stdout, "[[[[[[[[[[[[()]]]]]]]]]]]]\n100\n");
}

#[test]
fn dump_prints_core_and_bytecode() {
    let program = "main = print (sum [x * x | x <- [1 .. 10 :: Int]])";
    let core = heddle_on(program, &["dump"]).stdout;
    assert!(core.contains("loop") && core.contains("IntMultiply#") && !core.contains("foldr"), "{core}");
    assert!(heddle_on(program, &["dump", "--no-optimise"]).stdout.contains("foldr"));
    assert!(heddle_on(program, &["dump", "--bytecode"]).stdout.contains("= IntMultiply r"));
}
