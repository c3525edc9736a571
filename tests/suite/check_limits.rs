//! A search that cannot finish says so, names the limit, and reports what it has found.

use crate::check::outcomes;
use crate::harness::heddle_on;
use serde_json::Value;

const IMPORTS: &str = "import Control.Concurrent\nimport Control.Exception\nimport Control.Monad\nimport Data.IORef\n";

const COUNTER: &str = "main = do
  ticks <- newIORef (0 :: Int)
  forkIO (forever (atomicModifyIORef' ticks (\\n -> (n + 1, ()))))
  readIORef ticks >>= print";

/// Gives the output of each outcome.
fn stopped(status: Option<i32>, json: &str, cause: &str) -> Vec<String> {
    let report: Value = serde_json::from_str(json).unwrap();
    assert_eq!((status, &report["complete"]), (Some(3), &Value::Bool(false)), "{report}");
    assert!(report["sequentially_consistent"].is_null(), "{report}");
    assert!(report["stopped_by"].as_str().unwrap().contains(cause), "{}", report["stopped_by"]);
    outcomes(&report).into_iter().map(|(stdout, _)| stdout).collect()
}

fn incomplete(program: &str, options: &[&str], cause: &str) -> Vec<String> {
    let output = heddle_on(format!("{IMPORTS}{program}\n"), &[&["check", "--json"], options].concat());
    assert!(!output.stdout.is_empty(), "{output:?}");
    stopped(output.status, &output.stdout, cause)
}

#[test]
fn endless_states_stop_at_whichever_limit_comes_first() {
    for (options, cause) in [(["--max-states", "500"], "500 states"), (["--timeout", "0.05"], "--timeout of 0.05 s")] {
        assert!(incomplete(COUNTER, &options, cause).contains(&"1\n".to_owned()));
    }
    incomplete(COUNTER, &["--max-heap", "8M"], "--max-heap");
}

#[test]
fn an_endless_program_stops_with_no_option() {
    let program = "main = do
  cell <- newIORef 0
  forkIO (forever (writeIORef cell 1 >> writeIORef cell 2))
  let spin = readIORef cell >>= \\n -> when (n < 3) spin
  spin";
    assert!(incomplete(program, &["--model", "tso"], "schedules of over 1,000 steps").is_empty());
}

#[test]
fn a_failure_that_was_found_in_time_still_counts() {
    let program = format!("{IMPORTS}{COUNTER} . div 1\n");
    assert_eq!(heddle_on(program, &["check", "--max-states", "100"]).status, Some(1));
}

#[test]
fn a_pure_loop_hides_no_other_schedule() {
    let program = "main = do
  size <- newIORef 3
  forkIO (writeIORef size 0)
  readIORef size >>= \\n -> print (length (takeWhile (/= n) [1 ..]))";
    assert_eq!(incomplete(program, &["--max-calls", "100000"], "at line 8 reached the limit of 100000 calls"), ["2\n"]);
}

#[test]
fn a_thread_in_a_pure_loop_can_be_killed_unless_it_is_masked() {
    let program =
        |wrapper| format!("main = {wrapper} (forkIO (print (length [1 ..]))) >>= killThread >> putStr \"done\"");
    assert_eq!(incomplete(&program("id"), &["--max-calls", "100000"], "--max-calls"), ["done"]);
    assert!(incomplete(&program("mask_"), &["--max-calls", "100000"], "--max-calls").is_empty());
}

#[test]
fn running_out_of_room_is_no_outcome() {
    let recursion = "depth :: Int -> Int\ndepth n = 1 + depth (n + 1) `div` 2\nmain = print (depth 0)";
    assert!(incomplete(recursion, &["--max-stack", "1M"], "--max-stack").is_empty());
    assert!(incomplete("main = print (sum (reverse [1 ..]))", &["--max-heap", "16M"], "--max-heap").is_empty());
}

#[cfg(unix)]
#[test]
fn ctrl_c_shows_what_has_been_found() {
    use std::io::Write;
    use std::process::{Command, Stdio};
    let folder = tempfile::tempdir().unwrap();
    let program = COUNTER.replace("main = do", "main = getLine >> do");
    std::fs::write(folder.path().join("Main.hs"), format!("{IMPORTS}{program}\n")).unwrap();
    let mut command = crate::harness::command();
    command.args(["check", "--json", "--max-states", "1000000000", "Main.hs"]).current_dir(folder.path());
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    // This is more than a pipe holds, so once it is written the search has begun.
    child.stdin.as_mut().unwrap().write_all(&[b'\n'; 70_000]).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    let output = child.wait_with_output().unwrap();
    let found = stopped(output.status.code(), &String::from_utf8(output.stdout).unwrap(), "interrupted");
    assert!(found.contains(&"0\n".to_owned()), "{found:?}");
}
