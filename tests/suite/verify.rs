//! What `verify` and `check` say about faults: their statuses, their JSON, and the replay of each fault.

use crate::harness::{Output, command, heddle_on};
use serde_json::Value;
use std::process::Stdio;

const IMPORTS: &str =
    "import Control.Concurrent\nimport Control.Monad\nimport Data.IORef\nimport System.Random\nimport Test.Heddle\n";

fn run(program: &str, arguments: &[&str]) -> Output {
    heddle_on(format!("{IMPORTS}{program}\n"), arguments)
}

fn json(program: &str, arguments: &[&str]) -> (Option<i32>, Value) {
    let output = run(program, &[arguments, &["--json"]].concat());
    (output.status, output.stdout.parse().unwrap_or_else(|_| panic!("{output:?}")))
}

const FAULTY: [(&str, &str); 9] = [
    ("exception", "main = forkIO (error \"no\") >> threadDelay 1"),
    ("deadlock", "main = newEmptyMVar >>= takeMVar"),
    ("livelock", "main = newIORef False >>= \\r -> let spin = readIORef r >>= flip unless spin in spin"),
    ("stuck", "main = newMVar () >>= \\m -> replicateM_ 2 (forkIO (takeMVar m)) >> threadDelay 1"),
    ("assertion", "main = choose [1, 2] >>= assertThat \"odd\" . odd"),
    ("invariant", "main = newIORef True >>= \\r -> invariant \"up\" (readIORef r) >> writeIORef r False"),
    ("exclusion", "main = replicateM_ 2 (forkIO (exclusive \"room\" yield)) >> threadDelay 1"),
    ("starvation", "main = eventually \"luck\" (let try = choose [False, True] >>= flip unless try in try)"),
    ("linearizability", "main = linearizable (const (return 1)) (\\() s -> (0, s)) () [[()]]"),
];

#[test]
fn each_kind_of_fault_is_named_by_both_commands_and_replays() {
    for (kind, program) in FAULTY {
        for command in ["verify", "check"] {
            let (status, report) = json(program, &[command]);
            let fault = &report["faults"][0];
            assert!(status == Some(1) && fault["kind"] == kind, "{command} {program}: {report}");
            let replayed = run(program, &["run", "--trace", "--replay", fault["schedule"].as_str().unwrap()]);
            let last_line = format!("heddle: {kind}: {}\n", fault["message"].as_str().unwrap());
            assert!(replayed.status == Some(1) && replayed.stderr.ends_with(&last_line), "{program}: {replayed:?}");
        }
    }
}

#[test]
fn a_sometimes_that_is_never_true_has_no_schedule() {
    let (status, report) = json("main = sometimes \"lucky\" False", &["verify"]);
    assert!(
        status == Some(1) && report["faults"][0]["kind"] == "unreached" && report["faults"][0]["schedule"].is_null()
    );
}

#[test]
fn all_faults_goes_on_after_the_first() {
    let program = "main = choose [error \"no\", assertThat \"so\" False, newEmptyMVar >>= takeMVar] >>= id";
    let (_, report) = json(program, &["verify", "--all-faults"]);
    let kinds = Vec::from_iter(report["faults"].as_array().unwrap().iter().map(|fault| fault["kind"].clone()));
    assert!(kinds == ["assertion", "exception", "deadlock"] && report["complete"] == true, "{report}");
}

#[test]
fn a_program_that_never_ends_is_no_fault() {
    let (silent, talkative) =
        ("main = newMVar () >>= \\m -> forever (withMVar m return)", "main = forever (putStrLn \"hi\")");
    for (program, status, sign) in [(silent, 1, '∞'), (talkative, 3, '?')] {
        let checked = run(program, &["check"]);
        let points_on = checked.stdout.contains("`heddle verify`") && !checked.stdout.contains('✗');
        assert!(checked.status == Some(status) && checked.stdout.starts_with(sign) && points_on, "{checked:?}");
        let (status, report) = json(program, &["verify"]);
        assert!(
            status == Some(0) && report["complete"] == true && report["faults"] == serde_json::json!([]),
            "{report}"
        );
    }
}

#[test]
fn an_incomplete_search_says_whether_long_delays_would_do() {
    let program = |consumer| {
        format!(
            "main = newQSem 0 >>= \\jobs -> forkIO (forever (signalQSem jobs >> threadDelay 1)) >> forever ({consumer})"
        )
    };
    for (consumer, is_bounded) in [("waitQSem jobs", true), ("waitQSem jobs >> threadDelay 2", false)] {
        let output = run(&program(consumer), &["verify", "--max-states", "2000"]);
        assert_eq!(
            (output.status, output.stdout.contains("outlasts all other work")),
            (Some(3), is_bounded),
            "{output:?}"
        );
    }
}

#[test]
fn a_single_run_looks_at_each_state() {
    let dips = "main = newIORef True >>= \\r -> invariant \"up\" (readIORef r) >> mapM_ (writeIORef r) [False, True] >> print 1";
    let meets = "main = newEmptyMVar >>= \\m -> forkIO (exclusive \"room\" (takeMVar m)) \
                 >> exclusive \"room\" (threadDelay 1000 >> putMVar m ())";
    for (program, failure) in [(dips, "invariant failed: up"), (meets, "two threads are inside \"room\"")] {
        for options in [&["run"][..], &["run", "--seed", "1"]] {
            let output = run(program, options);
            assert!(output.status == Some(1) && output.stderr.contains(failure), "{options:?} {program}: {output:?}");
        }
    }
    assert_eq!(run(&dips.replace("False", "True"), &["run"]).stdout, "1\n");
}

#[test]
fn a_sample_is_no_proof() {
    let (status, report) =
        json("main = randomRIO (0, 10000 :: Int) >>= assertThat \"not 4321\" . (/= 4321)", &["verify"]);
    assert!(status == Some(3) && report["sampled"] == true && report["complete"] == false, "{report}");
    assert!(report["proved"].is_null(), "{report}");
}

#[test]
fn a_timeout_holds_within_a_product_of_huge_integers() {
    let (status, report) =
        json("main = print (odd (3 ^ (2 ^ 40 :: Integer) :: Integer))", &["verify", "--timeout", "0.3"]);
    assert!(status == Some(3) && report["stopped_by"].as_str().unwrap().contains("--timeout"), "{report}");
}

#[test]
fn a_timeout_holds_while_input_has_not_arrived() {
    let folder = tempfile::tempdir().unwrap();
    for reader in ["getLine", "getContents"] {
        std::fs::write(folder.path().join("Main.hs"), format!("main = {reader} >>= print . length")).unwrap();
        let mut command = command();
        command.args(["check", "--json", "--timeout", "0.2", "Main.hs"]).current_dir(folder.path());
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let _kept_open = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert!(output.status.code() == Some(3) && report["outcomes"] == serde_json::json!([]), "{report}");
    }
}
