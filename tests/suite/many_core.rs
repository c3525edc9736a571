//! The `ManyCore` library under every model, the home-forwarding paper's results on the chip, and `heddle scale`.

use crate::check::outcomes;
use crate::harness::{beside, haskell_files, heddle, heddle_in, heddle_on, test_each};
use serde_json::Value;

const COHERENCES: [&str; 3] = ["software", "directory", "home-forward"];
const RUNTIMES: [&str; 3] = ["messages", "flags", "baseline"];

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

fn succeeding(line: &str) -> String {
    let output = heddle(&words(line));
    assert_eq!(output.status, Some(0), "heddle {line}: {}", output.stderr);
    output.stdout
}

/// Whether every schedule delivers the three messages.
fn channel_is_correct(model: &str, runtime: &str, slots: usize) -> bool {
    let line = format!("check --json --model {model} examples/many-core/three-messages.hs {runtime} {slots}");
    let report: Value = serde_json::from_str(&heddle(&words(&line)).stdout).unwrap();
    let (found, right) = (outcomes(&report), ("abc\n".to_owned(), "exit 0".to_owned()));
    assert!(report["complete"] == true && found.contains(&right), "{line}");
    found.len() == 1
}

#[test]
fn flags_without_fences_are_correct_on_sc_and_tso_only() {
    for slots in [1, 2] {
        assert!(channel_is_correct("sc", "unfenced", slots) && channel_is_correct("tso", "unfenced", slots));
    }
    assert!(!channel_is_correct("pso", "unfenced", 1));
    assert!(!channel_is_correct("relaxed", "unfenced", 1));
}

#[test]
fn the_three_runtimes_are_correct_on_every_machine() {
    for model in ["sc", "tso", "pso", "relaxed"] {
        for runtime in RUNTIMES {
            assert!(
                channel_is_correct(model, runtime, 1) && channel_is_correct(model, runtime, 2),
                "{model} {runtime}"
            );
        }
    }
}

/// Each program compares the library with plain list functions, under all three runtimes.
#[test]
fn the_library_works_under_every_model() {
    let chip = COHERENCES.map(|coherence| format!("--model atomic-free --seed 1 --cores 6 --coherence {coherence}"));
    let stressed = format!("{} --stress-collector", chip[2]);
    let others = ["", "-j 2", "--model relaxed --seed 1", "--model atomic-free --seed 1 --cores 1", &stressed];
    test_each(haskell_files("tests/many-core"), |file| {
        chip.iter().map(String::as_str).chain(others).try_for_each(|options| {
            let output = heddle(&[&["run"], &words(options)[..], &[file.to_str().unwrap()]].concat());
            let is_right = output.status == Some(0) && Some(&output.stdout) == beside(file, "stdout").as_ref();
            if is_right { Ok(()) } else { Err(format!("with {options}: {output:?}")) }
        })
    });
}

struct Simulated {
    stdout: String,
    counters: Value,
}

impl Simulated {
    fn new(cores: usize, coherence: &str, program: &str) -> Simulated {
        let file = tempfile::NamedTempFile::new().unwrap();
        let line = format!(
            "--model atomic-free --seed 1 --cores {cores} --coherence {coherence} examples/many-core/{program}"
        );
        let output = heddle(&[&["run", "--stats-json", file.path().to_str().unwrap()], &words(&line)[..]].concat());
        assert_eq!(output.status, Some(0), "{line}: {}", output.stderr);
        Simulated { stdout: output.stdout, counters: serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap() }
    }

    fn count(&self, name: &str) -> u64 {
        self.counters[name].as_u64().unwrap()
    }
}

fn home_forwarding_wins(program: &str, check_sum: &str, percent_fewer_requests: u64) {
    let messages = Simulated::new(58, "home-forward", program);
    let flags = Simulated::new(58, "home-forward", &format!("{program} flags"));
    let baseline = Simulated::new(58, "directory", program);
    let runs = [&messages, &flags, &baseline];
    assert_eq!(runs.map(|run| run.stdout.trim_end()), [check_sum; 3]);
    let [cycles, requests] = ["cycles", "coherence_requests"].map(|name| runs.map(|run| run.count(name)));
    assert!(cycles[0] < cycles[1] && cycles[1] < cycles[2], "{cycles:?}");
    assert!(100 * requests[0] <= (100 - percent_fewer_requests) * requests[2], "{requests:?}");
}

// The check sums are GHC's, from the same arithmetic on lists.

#[test]
fn home_forwarding_speeds_up_the_farm() {
    home_forwarding_wins("farm.hs", "check sum 58658551", 40);
}

#[test]
fn home_forwarding_speeds_up_the_map() {
    home_forwarding_wins("map.hs", "check sum 923988541", 30);
}

#[test]
fn a_farms_channels_stay_loosely_coupled_only_with_home_forwarding() {
    let [few, many] = [10, 58].map(|cores| Simulated::new(cores, "home-forward", "farm.hs 8 300"));
    for run in [few, many] {
        // A worker's cache serves the emitter and the collector.
        assert_eq!([run.count("channel_invalidations"), run.count("channel_contention")], [0, 2]);
    }
    let [few, many] = [10, 58].map(|cores| Simulated::new(cores, "directory", "farm.hs 8 300"));
    assert!(
        few.count("channel_invalidations") > 0
            && many.count("channel_contention") > 4 * few.count("channel_contention")
    );
}

#[test]
fn a_seed_repeats_a_run_under_each_coherence() {
    for coherence in COHERENCES {
        let [first, second] = [(); 2].map(|()| Simulated::new(6, coherence, "ping-pong.hs flags 20 50"));
        assert!(first.stdout.starts_with("100 messages\n"));
        assert_eq!((first.stdout, first.counters), (second.stdout, second.counters));
    }
}

const SPARKS: &str = "import Control.Parallel
fib :: Int -> Int
fib n | n < 2 = n
      | n < 16 = fib (n - 1) + fib (n - 2)
      | otherwise = let (a, b) = (fib (n - 1), fib (n - 2)) in a `par` b `pseq` a + b
main = getLine >>= print . fib . read
";

#[test]
fn scale_measures_speed_up_and_plots_it() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a&b.hs"), SPARKS).unwrap();
    let output = heddle_in(folder.path(), &words("scale --json --cores 4 --svg plot.svg a&b.hs <x>"), b"26\n");
    let report: Value = serde_json::from_str(&output.stdout).unwrap();
    assert!(report["simulated"] == true && report["same_output"] == true && report["stdout"] == "121393\n");
    let runs = report["runs"].as_array().unwrap();
    assert_eq!(Vec::from_iter(runs.iter().map(|run| &run["cores"])), [1, 2, 4]);
    for run in runs {
        let efficiency = run["speedup"].as_f64().unwrap() / run["cores"].as_f64().unwrap();
        let shares: f64 = run["time"].as_object().unwrap().values().filter_map(Value::as_f64).sum();
        assert!((0.6..=1.0).contains(&efficiency) && (shares - 1.0).abs() < 1e-6, "{run}");
    }
    let plot = std::fs::read_to_string(folder.path().join("plot.svg")).unwrap();
    assert!(plot.contains("a&amp;b.hs &lt;x&gt; on simulated cores") && !plot.contains("NaN"));
}

#[test]
fn narrow_cells_halve_the_lines_of_a_message_and_change_no_answer() {
    let [wide, narrow]: [Value; 2] = [8, 4].map(|bytes| {
        let options = format!("--json --coherence home-forward --cores 1,4 --cell-bytes {bytes}");
        succeeding(&format!("scale {options} examples/many-core/farm.hs messages 24 40")).parse().unwrap()
    });
    let requests = |report: &Value| report["runs"][1]["channel_requests"].as_f64().unwrap();
    assert!((0.45..0.55).contains(&(requests(&narrow) / requests(&wide))), "{narrow} against {wide}");
    assert!(narrow["same_output"] == true && narrow["stdout"] == wide["stdout"]);
}

#[test]
fn scale_says_when_the_runs_differ_or_fail() {
    assert!(succeeding("scale --cores 2 examples/many-core/ping-pong.hs 1 10").contains("printed different things"));
    let source = "import Control.Concurrent\nmain = getNumCapabilities >>= \\n -> print (1 `div` (4 - n))";
    let output = heddle_on(source, &["scale"]);
    assert_eq!(output.status, Some(1));
    assert!(
        output.stderr.contains("on 4 simulated cores the program failed (exception: divide by zero)"),
        "{output:?}"
    );
}

#[test]
fn options_that_make_no_sense_on_the_chip_are_refused() {
    for (options, complaint) in [
        ("scale --model tso", "leave out --model tso"),
        ("scale --cell-bytes 4", "needs coherent caches"),
        ("scale --cores 2,65", "from 1 to 64"),
        ("run --coherence directory", "--model atomic-free"),
        ("run --model atomic-free --coherence directory --break-rule 1", "leave out --coherence directory"),
    ] {
        let output = heddle_on("main = return ()", &words(options));
        assert!(output.status == Some(2) && output.stderr.contains(complaint), "{options}: {output:?}");
    }
}
