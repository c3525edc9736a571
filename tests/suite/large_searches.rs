//! Searches that are large enough to fuse reads, to have fixtures, and to use other cores.

use crate::check::outcomes;
use crate::harness::{heddle, heddle_on};
use serde_json::Value;
use std::collections::BTreeSet;

fn program(name: &str) -> String {
    format!("benches/programs/check/{name}.hs")
}

fn totals(report: &Value) -> BTreeSet<usize> {
    outcomes(report).iter().map(|(stdout, _)| stdout.trim().parse().unwrap()).collect()
}

/// Told apart, these threads have over a million states.
#[test]
fn a_crowd_has_every_total_and_each_schedule_replays() {
    let crowd = program("crowd");
    let report: Value =
        serde_json::from_str(&heddle(&["check", "--json", "--max-states", "20000", &crowd, "7"]).stdout).unwrap();
    assert_eq!((&report["complete"], totals(&report)), (&Value::Bool(true), (2..=14).collect()));
    for outcome in report["outcomes"].as_array().unwrap() {
        let replay = heddle(&["run", "--replay", outcome["schedule"].as_str().unwrap(), &crowd, "7"]);
        assert_eq!((replay.stdout.as_str(), replay.stderr.as_str()), (outcome["stdout"].as_str().unwrap(), ""));
    }
}

const ADDERS: &str = "import Control.Concurrent
import Control.Monad
import Data.IORef
main = do
  counter <- newIORef (0 :: Int)
  done <- newEmptyMVar
  replicateM_ 6 (forkIO (replicateM_ 2 (modifyIORef' counter (+ 1)) >> putMVar done ()))
  replicateM_ 6 (takeMVar done)
  total <- readIORef counter
";

#[test]
fn a_fault_behind_fused_reads_shows_each_read_and_each_write() {
    let output = heddle_on(format!("{ADDERS}  when (total == 2) (error \"nearly all lost\")\n"), &["verify"]);
    assert_eq!(output.status, Some(1), "{output:?}");
    assert!(
        output.stdout.contains("nearly all lost") && output.stdout.contains("read counter = 2"),
        "{}",
        output.stdout
    );
}

/// The loop comes too late to be seen before the search starts to fuse reads.
#[test]
fn a_livelock_behind_fused_reads_is_found() {
    let spin = "  let spin = readIORef counter >>= \\n -> when (n == 2) spin\n  spin\n";
    let output = heddle_on(format!("{ADDERS}{spin}"), &["check", "--json"]);
    let report: Value = serde_json::from_str(&output.stdout).unwrap();
    let endings: Vec<String> = outcomes(&report).into_iter().map(|(_, ending)| ending).collect();
    assert_eq!((&report["complete"], endings), (&Value::Bool(true), vec!["exit 0".into(), "livelock".into()]));
}

#[test]
fn a_report_is_the_same_on_one_core_and_on_all() {
    let tasks = [
        ("check", "tso", "filter-lock", "3"),
        ("check", "relaxed", "ring", "9"),
        ("check", "arm", "ring", "8"),
        ("check", "sc", "crowd", "7"),
        ("verify", "sc", "michael-scott-queue", "2"),
        ("verify", "pso", "filter-lock-forever", "3"),
    ];
    for (command, model, name, size) in tasks {
        let report = |cores| {
            heddle(&[command, "--json", "--max-states", "60000", "-j", cores, "--model", model, &program(name), size])
                .stdout
        };
        let alone = report("1");
        assert!(alone.contains("\"states\""), "{alone}");
        assert!(report("8") == alone, "{command} {model} {name}");
    }
}

/// The sets of what these threads could have read seldom lie within each other. With fused reads there are ten times as
/// many states.
#[test]
fn reads_are_not_fused_where_that_makes_more_states() {
    let program = "import Control.Concurrent
import Control.Monad
import Data.IORef
main = do
  latest <- newIORef \"\"
  done <- newChan
  forM_ \"abcd\" $ \\name -> forkIO (replicateM_ 2 (modifyIORef latest (take 2 . (name :))) >> writeChan done ())
  replicateM_ 4 (readChan done)
  readIORef latest >>= putStrLn
";
    let output = heddle_on(program, &["check", "--json", "--max-states", "300000"]);
    let report: Value = serde_json::from_str(&output.stdout).unwrap();
    // Any thread can write last, and can have read what any thread wrote.
    assert_eq!((&report["complete"], outcomes(&report).len()), (&Value::Bool(true), 16));
}
