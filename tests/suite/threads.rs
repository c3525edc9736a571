//! Threads of a plain or a seeded run: who is told of a deadlock, and what they may take.

use crate::harness::{beside, command, heddle, heddle_in, heddle_on, root};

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
    for driver in [&[][..], &["-j", "2"], &["--seed", "1"]] {
        let run = |body, count| heddle_on(forking(body, count), &[&["run", "--max-heap", "16M"], driver].concat());
        for output in [run("deep 0", 100_000), run("deep 50000", 200)] {
            assert!(output.status == Some(1) && output.stderr.contains("heap"), "{driver:?}: {output:?}");
        }
        assert_eq!(run("deep 0", 5_000).stdout, "fits\n", "{driver:?}");
    }
    // Nobody can reach these, so they are told, and end.
    assert_eq!(heddle_on(forking("newEmptyMVar >>= takeMVar", 50_000), &["run", "--max-heap", "16M"]).stdout, "fits\n");
}

const WAITING_THROW: &str = "\
import Control.Concurrent
import Control.Exception
import Data.IORef
main = do
  done <- newEmptyMVar
  note <- newIORef ()
  let work = uninterruptibleMask_ (threadDelay 100000 >> writeIORef note ()) >> allowInterrupt >> putStrLn \"survived\"
  worker <- mask_ (forkIO ((work `catch` \\ThreadKilled -> putStrLn \"killed\") >> putMVar done ()))
  killThread worker
  takeMVar done
";

#[test]
fn in_a_seeded_run_no_thread_slips_past_a_waiting_throw() {
    for model in ["sc", "tso"] {
        let many = heddle_on(WAITING_THROW, &["run", "--model", model, "--seed", "1", "--runs", "200", "--json"]);
        assert!(many.stdout.contains("killed") && !many.stdout.contains("survived"), "{model}: {many:?}");
        for seed in ["1", "2", "3", "4"] {
            assert_eq!(heddle_on(WAITING_THROW, &["run", "--model", model, "--seed", seed]).stdout, "killed\n");
        }
    }
}

#[test]
fn a_seeded_run_tells_a_thread_that_nobody_reaches() {
    let file = "tests/run/threads/unreachable-thread-is-told.hs";
    assert_eq!(heddle(&["run", "--seed", "1", file]).stdout, "told\n");
    let many = heddle(&["run", "--seed", "1", "--runs", "5", "--json", file]).stdout;
    assert!(many.contains("told") && !many.contains("livelock"), "{many}");
}

/// Each of the three makes far more than the cap, and keeps little of it.
#[test]
fn a_seeded_run_frees_the_variables_and_values_that_nothing_reaches() {
    let source = "\
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
block :: Int -> Int -> IO [Int]
block size n = let numbers = [n .. n + size] in numbers <$ evaluate (sum numbers)
main = do
  kept <- newIORef =<< block 9 0
  forM_ [1 .. 4000] (block 1000 >=> newIORef)
  latest <- newIORef []
  forM_ [1 .. 200] (block 20000 >=> writeIORef latest)
  channel <- newChan
  total <- foldM (\\total n -> block 1000 n >>= writeChan channel >> (total +) . head <$!> readChan channel) 0 [1 .. 4000]
  (,,) total <$> (sum <$> readIORef kept) <*> (head <$> readIORef latest) >>= print
";
    let output = heddle_on(source, &["run", "--model", "tso", "--seed", "1", "--max-heap", "48M"]);
    assert_eq!(output.stdout, "(8002000,45,200)\n", "{output:?}");
}

#[test]
fn a_seeded_run_cleans_up_after_a_closed_pipe() {
    let folder = tempfile::tempdir().unwrap();
    let source = "import Control.Exception\nmain = mapM_ print [1 ..] `finally` writeFile \"note\" \"cleaned\"";
    std::fs::write(folder.path().join("Main.hs"), source).unwrap();
    let writer = std::io::pipe().unwrap().1;
    let status = command().args(["run", "--seed", "1", "Main.hs"]).current_dir(&folder).stdout(writer).status();
    assert!(status.unwrap().success());
    assert_eq!(std::fs::read_to_string(folder.path().join("note")).unwrap(), "cleaned");
}

#[test]
fn ordered_accesses_hold_on_real_cores_with_no_fence_policy() {
    let file = "tests/parallel/ordered-accesses.hs";
    assert_eq!(
        Some(heddle(&["run", "-j", "2", "--fences", "none", file]).stdout),
        beside(&root().join(file), "stdout")
    );
}

#[test]
fn a_seeded_run_streams_its_input() {
    let (folder, text) = (tempfile::tempdir().unwrap(), "a line of the input\n".repeat(150_000));
    std::fs::write(folder.path().join("Main.hs"), "main = interact id").unwrap();
    let output = heddle_in(folder.path(), &["run", "--seed", "1", "--max-heap", "8M", "Main.hs"], text.as_bytes());
    assert!(output.stdout == text, "{}", output.stderr);
}
