//! The atomic-free reducer on real and simulated cores. `SEEDS=100` makes each test repeat that often.

use crate::harness::{Output, beside, haskell_files, heddle, heddle_in, heddle_on, test_each};
use serde_json::Value;

/// The paper's benchmarks at small sizes, with what GHC prints.
const BENCHMARKS: [(&str, &str); 5] = [
    ("coins.hs 250", "996\n"),
    ("parfib.hs 16 6", "3193\n"),
    ("partak.hs 12 8 4 4", "5\n"),
    ("prsa.hs 6", "23990936\n"),
    ("queens.hs 6", "4\n"),
];
const ONE_SPARK: &str = "examples/parallel/one-spark.hs";
const FINE_SPARKS: &str = "benches/programs/par/parfib.hs 18 4";
/// What `message-passing-stress.hs` does in each round.
const MESSAGE_PASSING: &str = "import Control.Concurrent\nimport Data.IORef\n\
    main = do\n  message <- newIORef 0\n  flag <- newIORef 0\n  \
    forkIO (writeIORef message 1 >> writeIORef flag 1)\n  \
    (,) <$> readIORef flag <*> readIORef message >>= print\n";

fn seeds() -> String {
    std::env::var("SEEDS").unwrap_or("4".to_owned())
}

fn command(line: &str) -> Output {
    heddle(&Vec::from_iter(line.split_whitespace()))
}

fn json(line: &str) -> Value {
    let output = command(line);
    serde_json::from_str(&output.stdout).unwrap_or_else(|_| panic!("{line}: {output:?}"))
}

fn outcomes(report: &Value) -> Vec<(&str, &str)> {
    let outcomes = report["outcomes"].as_array().unwrap().iter();
    outcomes.map(|outcome| (outcome["stdout"].as_str().unwrap(), outcome["ending"].as_str().unwrap())).collect()
}

fn stats(options: &str, program: &str) -> Value {
    let file = tempfile::NamedTempFile::new().unwrap();
    let output = command(&format!("run {options} --stats-json {} {program}", file.path().display()));
    assert_eq!(output.status, Some(0), "{output:?}");
    serde_json::from_reader(file.reopen().unwrap()).unwrap()
}

fn assert_benchmarks_hold(options: &str) {
    for (program, stdout) in BENCHMARKS {
        let report = json(&format!("run {options} --runs {} --json benches/programs/par/{program}", seeds()));
        assert_eq!(outcomes(&report), [(stdout, "exit 0")], "{options} {program}");
    }
}

#[test]
fn the_benchmarks_hold_on_real_cores_under_collector_stress() {
    assert_benchmarks_hold("-j 2 --stress-collector");
    assert_benchmarks_hold("-j 8");
    assert_benchmarks_hold("-j 2 --native all");
}

#[test]
fn the_benchmarks_hold_on_simulated_cores() {
    for cores in [2, 8, 32] {
        assert_benchmarks_hold(&format!("--model atomic-free --cores {cores} --seed 1"));
    }
}

#[test]
fn sparks_change_nothing_whatever_they_do() {
    let machines = [
        "-j 1",
        "-j 2",
        "-j 8",
        "-j 2 --stress-collector",
        "-j 4 --native all",
        "--model atomic-free --cores 4 --seed 1",
    ];
    test_each(haskell_files("tests/parallel"), |file| {
        machines.iter().try_for_each(|machine| {
            let words = ["run"].into_iter().chain(machine.split(' ')).chain(file.to_str());
            let stdin = beside(file, "stdin").unwrap_or_default();
            let output = heddle_in(file.parent().unwrap(), &Vec::from_iter(words), stdin.as_bytes());
            let is_right = output.status == Some(0) && Some(&output.stdout) == beside(file, "stdout").as_ref();
            if is_right { Ok(()) } else { Err(format!("with {machine}: {output:?}")) }
        })
    });
}

#[test]
fn races_happen_on_the_simulator_and_a_seed_repeats_them() {
    let [first, again, other] =
        [1, 1, 2].map(|seed| stats(&format!("--model atomic-free --cores 16 --seed {seed}"), FINE_SPARKS));
    for counter in ["stale_reads", "sparks_lost", "duplicate_reductions"] {
        assert!(first[counter].as_u64() > Some(0), "no {counter} in {first}");
    }
    assert_eq!(first, again);
    assert_ne!(first["cycles"], other["cycles"]);
}

/// The stack loses about a quarter of these hundred sparks. If they stayed lost, ten cores would be under five times as fast.
#[test]
fn lost_sparks_are_offered_again() {
    for seed in 1..=3 {
        let run =
            &json(&format!("scale --json --cores 1,10 --seed {seed} benches/programs/par/queens.hs 10"))["runs"][1];
        assert!(run["sparks_lost"].as_u64() > Some(5) && run["speedup"].as_f64() > Some(7.0), "{run}");
    }
}

#[test]
fn each_broken_rule_does_its_own_damage() {
    let damages = ["a half-built term", "pointer", "a worker missed its own write", "a stale copy of reused memory"];
    for (rule, damage) in (1..).zip(damages) {
        let run = |seed| {
            command(&format!("run --model atomic-free --cores 8 --seed {seed} --break-rule {rule} {FINE_SPARKS}"))
        };
        let output = (1..=10).map(run).find(|output| output.status != Some(0)).expect("some seed does damage");
        let headline = output.stderr.lines().next().unwrap_or_default();
        assert_eq!((output.status, &output.stdout[..]), (Some(1), ""), "{output:?}");
        assert!(headline.contains(&format!("rule {rule} is broken")) && headline.contains(damage), "{headline}");
    }
}

#[test]
fn an_object_can_be_published_before_it_is_built_only_without_rule_1() {
    let run = |option| {
        json(&format!("run --model atomic-free {option} --seed 1 --runs 20 --json examples/parallel/publish.hs"))
    };
    assert_eq!(outcomes(&run("")), [("savings holds 100\n", "exit 0")]);
    assert!(outcomes(&run("--break-rule 1")).contains(&("", "damage: a half-built term")));
}

/// If each effect looked at the whole stack, this would outlast the harness's patience.
#[test]
fn effects_in_a_deep_recursion_each_run_once() {
    let source = "\
import Data.IORef
import System.IO.Unsafe (unsafePerformIO)

descend :: IORef Int -> Int -> Int
descend _ 0 = 0
descend calls depth = unsafePerformIO (modifyIORef' calls (+ 1)) `seq` 1 + descend calls (depth - 1)

main = do
  calls <- newIORef 0
  print (descend calls 400000)
  readIORef calls >>= print
";
    assert_eq!(heddle_on(source, &["run", "-j", "2"]).stdout, "400000\n400000\n");
}

/// A gathered run makes nothing global.
#[test]
fn threads_that_only_talk_are_gathered_unless_the_run_has_no_fences() {
    let global_fraction =
        |options| stats(options, "benches/programs/talk/counter.hs")["global_fraction"].as_f64().unwrap();
    let (gathered, spread) = (global_fraction("-j 2"), global_fraction("-j 2 --fences none"));
    assert!(gathered < spread / 2.0, "{gathered} of the allocation is global, against {spread}");
}

#[test]
fn one_spark_has_one_answer_however_the_workers_race() {
    let report = json(&format!("check --model atomic-free --cores 2 --json {ONE_SPARK}"));
    assert_eq!(outcomes(&report), [("2\n", "exit 0")]);
    assert!(report["complete"] == true && report["states"].as_u64() > Some(100), "{report}");
}

#[test]
fn without_rule_1_the_search_finds_a_schedule_that_replays() {
    let options = "--model atomic-free --cores 2 --break-rule 1";
    let report = json(&format!("check {options} --json {ONE_SPARK}"));
    assert_eq!(outcomes(&report)[0], ("", "damage: a half-built term"));
    let schedule = report["outcomes"][0]["schedule"].as_str().unwrap();
    let replayed = command(&format!("run {options} --replay {schedule} {ONE_SPARK}"));
    assert!(replayed.status == Some(1) && replayed.stderr.contains("a half-built term"), "{replayed:?}");
    let misfit = command(&format!("run --model atomic-free --cores 2 --replay {schedule} {ONE_SPARK}"));
    assert!(misfit.status == Some(2) && misfit.stderr.contains("does not fit"), "{misfit:?}");
}

/// A stress program prints each outcome of its litmus shape that it sees. Whether a weak one shows up depends on the
/// computer, so this only asks that a forbidden one does not.
#[test]
fn real_cores_show_only_what_the_checker_allows() {
    let mut cases = vec![
        ("store-buffering", "--fences all", "sc"),
        ("store-buffering", "", "sc-haskell"),
        ("store-buffering", "--model sc", "sc"),
        ("store-buffering", "--model sc --fences none", "sc"),
    ];
    if cfg!(target_arch = "x86_64") {
        cases.push(("message-passing", "--fences none", "tso"));
    }
    for (shape, options, model) in cases {
        let report = match shape {
            "message-passing" => {
                heddle_on(MESSAGE_PASSING, &["check", "--model", model, "--json"]).stdout.parse().unwrap()
            }
            _ => json(&format!("check --model {model} --json examples/litmus/{shape}.hs")),
        };
        let allowed = Vec::from_iter(outcomes(&report).into_iter().map(|(stdout, _)| stdout.trim()));
        assert_eq!(allowed.len(), 3, "{model} forbids one of the four outcomes of {shape}");
        let seen = command(&format!("run -j 2 {options} examples/parallel/{shape}-stress.hs 20000")).stdout;
        assert!(!seen.is_empty() && seen.lines().all(|outcome| allowed.contains(&outcome)), "{seen} with {options}");
    }
}

#[test]
fn a_verdict_names_the_machine_that_was_searched() {
    let source = "import Control.Concurrent\nimport Control.Parallel\n\
        main = do\n  box <- newEmptyMVar\n  forkIO (putMVar box 20)\n  n <- takeMVar box\n  \
        let (a, b) = (sum [1 .. n], product [1 .. n])\n  print (a `par` b `pseq` a + b)\n";
    let text = heddle_on(source, &["check", "--model", "atomic-free"]).stdout;
    assert!(text.starts_with("✓ Main.hs is sequentially consistent on relaxed") && text.contains("sparks"), "{text}");
    let report: Value = heddle_on(source, &["check", "--json", "--model", "atomic-free"]).stdout.parse().unwrap();
    assert!(report["model"] == "relaxed" && report["asked_model"] == "atomic-free", "{report}");
}

#[test]
fn a_spark_that_fills_the_heap_is_dropped() {
    let source = "import Control.Parallel\n\
        hoard :: Int -> Int\n\
        hoard n = let numbers = [n ..] in sum numbers + length numbers\n\
        main = hoard 1 `par` print (sum [x `mod` 7 | x <- [1 .. 20000000 :: Int]])";
    let output = heddle_on(source, &["run", "-j", "2", "--max-heap", "8M"]);
    assert_eq!((output.status, &output.stdout[..]), (Some(0), "60000003\n"), "{output:?}");
}
