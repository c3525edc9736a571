//! The checker's promises, on random Haskell programs that use every effect.

use crate::check::{FENCED, outcomes, replays_agree, reports, require, seeded_runs_are_listed};
use crate::harness::{heddle_in, root, test_each};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::path::Path;

const PROGRAMS: usize = 24;

/// Each is an `IO Int`. `other` is another thread.
const PLAIN: &[&str] = &[
    "readIORef x",
    "readIORef y",
    "0 <$ writeIORef x 1",
    "0 <$ writeIORef y 1",
    "0 <$ modifyIORef x (+ 2)",
    "readArray cells 1",
    "0 <$ writeArray cells 1 5",
    "writeIORef x 3 >> readIORef y",
    "writeIORef y 3 >> readIORef x",
];
const OTHERS: &[&str] = &[
    "atomicModifyIORef' y (\\old -> (2, old))",
    "let spin = readIORef y >>= \\seen -> if seen == 0 then spin else return seen in spin",
    "takeMVar box",
    "0 <$ putMVar box 8",
    "readMVar box",
    "maybe 0 id <$> tryTakeMVar box",
    "fromEnum <$> tryPutMVar box 9",
    "modifyMVar box (\\old -> return (old + 1, old))",
    "atomically (stateTVar account (\\old -> (old, old + 1)))",
    "atomically (readTVar account >>= \\old -> old <$ check (old > 0))",
    "atomically ((1 <$ (readTVar account >>= check . odd)) `orElse` return 2)",
    "0 <$ putStr \"*\"",
    "0 <$ threadDelay 5",
    "0 <$ killThread other",
    "0 <$ forkIO (writeIORef y 4)",
    "newIORef 6 >>= readIORef",
    "0 <$ writeChan channel 4",
    "readChan channel",
    "maybe 0 id <$> timeout 5 (readMVar box)",
    "readIORef x >>= evaluate . div 6",
];
const WRAPPERS: &[&str] = &[
    "id",
    "id",
    "id",
    "mask_",
    "uninterruptibleMask_",
    "handle (\\(SomeException _) -> return 7)",
    "(`finally` writeIORef y 9)",
];

type Thread = Vec<(&'static str, &'static str)>;

fn threads() -> impl Strategy<Value = [Thread; 2]> {
    let thread = || prop::collection::vec((select(WRAPPERS), prop_oneof![select(PLAIN), select(OTHERS)]), 2..=3);
    [thread(), thread()]
}

fn source([parent, child]: &[Thread; 2], no_op: &str) -> String {
    let code = |thread: &Thread| {
        let actions: Vec<String> =
            thread.iter().map(|(wrapper, action)| format!("{wrapper} ({action}){no_op}")).collect();
        format!("sequence [{}]", actions.join(", "))
    };
    let (parent, child) = (code(parent), code(child));
    format!(
        "import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Data.Array.IO
import Data.IORef
import System.Timeout

main :: IO ()
main = do
  x <- newIORef (0 :: Int)
  y <- newIORef (0 :: Int)
  cells <- newArray (0, 1) 0 :: IO (IOArray Int Int)
  box <- newMVar (1 :: Int)
  account <- newTVarIO (0 :: Int)
  channel <- newChan :: IO (Chan Int)
  answer <- newEmptyMVar
  other <- myThreadId
  other <- forkIO ({child} >>= putMVar answer)
  mine <- {parent}
  theirs <- takeMVar answer
  print (mine :: [Int], theirs :: [Int])
"
    )
}

fn keeps_every_promise(file: &Path) -> Result<(), String> {
    let on_all = |file: &Path, extra: &[&str]| reports(file, "check", &[&["--model", "all"], extra].concat());
    let found = on_all(file, &[])?.1;
    let sets = Vec::from_iter(found.iter().map(outcomes));
    let equals_found = |what: &str, others: Vec<_>| {
        require(others.iter().map(outcomes).eq(sets.clone()), || format!("{what} differs"))
    };
    equals_found("--no-reduction", on_all(file, &["--no-reduction"])?.1)?;
    equals_found("--no-optimise", on_all(file, &["--no-optimise"])?.1)?;
    equals_found("the program with no-ops", on_all(&file.with_file_name("Padded.hs"), &[])?.1)?;
    require(sets.windows(2).all(|pair| pair[0].is_subset(&pair[1])), || "a weaker model lacks an outcome".into())?;
    for options in FENCED {
        require(outcomes(&reports(file, "check", options)?.1[0]) == sets[0], || {
            format!("{options:?} differs from sc")
        })?;
    }
    let relaxed = &found[found.len() - 1];
    replays_agree(file, relaxed, 3)?;
    seeded_runs_are_listed(file, relaxed)?;
    // With no seed the runtime's own scheduler is used. It would spin for ever in a livelock.
    if sets[0].iter().all(|(_, ending)| ending != "livelock") {
        let output = heddle_in(root(), &["run", file.to_str().unwrap()], b"");
        require(sets[0].iter().any(|(stdout, _)| *stdout == output.stdout), || format!("a plain run gave {output:?}"))?;
    }
    Ok(())
}

/// `HEDDLE_TEST_EFFORT=10` tries ten times as many.
#[test]
fn random_programs_keep_every_promise() {
    let (folder, mut runner) = (tempfile::tempdir().unwrap(), TestRunner::deterministic());
    let effort: usize = std::env::var("HEDDLE_TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap());
    let write = |number: usize| {
        let (threads, own) =
            (threads().new_tree(&mut runner).unwrap().current(), folder.path().join(number.to_string()));
        std::fs::create_dir(&own).unwrap();
        std::fs::write(own.join("Padded.hs"), source(&threads, " <* yield <* myThreadId")).unwrap();
        std::fs::write(own.join("Main.hs"), source(&threads, "")).unwrap();
        own.join("Main.hs")
    };
    test_each((0..PROGRAMS * effort).map(write).collect(), |file| {
        keeps_every_promise(file).map_err(|why| format!("{why}\n{}", std::fs::read_to_string(file).unwrap()))
    });
}
