//! Threads of a plain or a seeded run: who is told of a deadlock, and what they may take.

use crate::harness::{beside, heddle, heddle_on, root};

const TOLD_AT_ONCE: &str = "\
import Control.Concurrent
main = do
  never <- newEmptyMVar :: IO (MVar ())
  done <- newEmptyMVar
  _ <- forkFinally (takeMVar never) (\\_ -> putMVar done ())
  takeMVar done
  putStrLn \"main went on\"
";

#[test]
fn every_blocked_thread_is_told_of_a_deadlock_before_any_handler_runs() {
    for machine in ["-j 2 --runs 100", "--model atomic-free --cores 2 --seed 1 --runs 20"] {
        let output = heddle_on(TOLD_AT_ONCE, &Vec::from_iter(["run", "--json"].into_iter().chain(machine.split(' '))));
        assert!(output.stdout.contains("deadlock") && !output.stdout.contains("went on"), "{machine}: {output:?}");
    }
}

/// The target cannot be interrupted, and is on another core. Only it is told, so the throw goes through.
#[test]
fn a_thread_that_waits_to_throw_is_spared_by_a_deadlock_on_another_core() {
    let source = "\
import Control.Concurrent
import Control.Exception
main = do
  target <- uninterruptibleMask_ (forkOn 1 (newEmptyMVar >>= takeMVar))
  killThread target
  putStrLn \"thrown\"
";
    assert_eq!(heddle_on(source, &["run", "-j", "2"]).stdout, "thrown\n");
}

#[test]
fn real_cores_agree_with_one_on_who_is_reachable_and_who_runs() {
    for name in ["who-is-reachable", "unreachable-thread-is-told", "crowd-of-transactions"] {
        let file = format!("tests/run/threads/{name}.hs");
        for cores in ["2", "3"] {
            let stdout = heddle(&["run", "-j", cores, &file]).stdout;
            assert_eq!(Some(stdout), beside(&root().join(&file), "stdout"), "{name} on {cores} cores");
        }
    }
}

#[test]
fn an_unreachable_thread_is_told_while_another_never_rests() {
    let source = "\
import Control.Concurrent
import Control.Monad
main = forkIO (forever yield) >> newEmptyMVar >>= takeMVar
";
    let output = heddle_on(source, &["run"]);
    assert!(output.status == Some(1) && output.stderr.contains("blocked indefinitely"), "{output:?}");
}

#[test]
fn threads_count_towards_the_cap_on_the_heap() {
    let forking = |body: &str, count: u32| {
        format!(
            "import Control.Concurrent\nimport Control.Monad\n\
             deep :: Int -> IO Int\ndeep n = if n == 0 then 0 <$ threadDelay maxBound else succ <$!> deep (n - 1)\n\
             main = replicateM_ {count} (forkIO (void ({body})) >> yield) >> threadDelay 200000 >> putStrLn \"fits\""
        )
    };
    for driver in [&[][..], &["-j", "2"]] {
        let run = |body, count| heddle_on(forking(body, count), &[&["run", "--max-heap", "16M"], driver].concat());
        for output in [run("deep 0", 100_000), run("deep 50000", 200)] {
            assert!(output.status == Some(1) && output.stderr.contains("heap"), "{driver:?}: {output:?}");
        }
        assert_eq!(run("deep 0", 5_000).stdout, "fits\n", "{driver:?}");
    }
    // Nobody can reach these, so they are told, and end.
    assert_eq!(heddle_on(forking("newEmptyMVar >>= takeMVar", 50_000), &["run", "--max-heap", "16M"]).stdout, "fits\n");
}
