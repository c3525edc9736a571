//! The command line: help, completions, exit statuses, and what is refused.

use crate::harness::{heddle, heddle_on};

const PROGRAM: &str = "examples/litmus/store-buffering.hs";
const TEST: &str = "examples/litmus/store-buffering.litmus";

fn words(line: &str) -> Vec<String> {
    line.split_whitespace().map(|word| word.replace("PROGRAM", PROGRAM).replace("TEST", TEST)).collect()
}

fn run(line: &str) -> crate::harness::Output {
    heddle(&Vec::from_iter(words(line).iter().map(String::as_str)))
}

#[test]
fn each_command_has_help_with_examples() {
    for command in ["", "run", "check", "verify", "test", "scale", "dump", "completions"] {
        let output = run(&format!("{command} --help"));
        assert_eq!(output.status, Some(0));
        assert!(output.stdout.contains(&format!("Examples:\n  heddle {command}")), "{}", output.stdout);
    }
    assert_eq!(run("--version").stdout, format!("heddle {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn completions_know_the_options_and_the_models() {
    for shell in ["bash", "zsh", "fish"] {
        let script = run(&format!("completions {shell}")).stdout;
        assert!(script.contains("suggest-fences") && script.contains("sc-haskell"), "{shell}");
    }
}

#[test]
fn a_pipe_gets_no_escape_codes() {
    for line in [
        "--help",
        "check --model all PROGRAM",
        "run --seed 1 --trace --stats PROGRAM",
        "run tests/reject/kind-error.hs",
    ] {
        let output = run(line);
        let text = output.stdout + &output.stderr;
        assert!(text.len() > 100 && !text.contains(['\x1b', '\r']), "heddle {line}: {text:?}");
    }
}

#[test]
fn the_exit_statuses_are_those_of_the_manual() {
    let exit = "import System.Exit\nmain = exitWith (ExitFailure 42)";
    let deadlock = "import Control.Concurrent\nmain = newEmptyMVar >>= takeMVar";
    let programs = [
        ("main = return ()", 0, 0),
        (exit, 42, 1),
        ("main = error \"no\"", 1, 1),
        (deadlock, 1, 1),
        ("main = 1", 2, 2),
    ];
    for (source, of_run, of_check) in programs {
        for driver in [&[][..], &["-j", "2"], &["--model", "pso"], &["--model", "atomic-free"]] {
            assert_eq!(heddle_on(source, &[&["run"], driver].concat()).status, Some(of_run), "{driver:?} {source}");
        }
        assert_eq!(heddle_on(source, &["check"]).status, Some(of_check), "{source}");
    }
    assert_eq!(run("check --model tso PROGRAM").status, Some(1));
    assert_eq!(run("check --max-states 2 PROGRAM").status, Some(3));
}

#[test]
fn a_meaningless_command_line_is_refused_with_its_reason() {
    let refusals = [
        ("run", "<FILE>"),
        ("rnu PROGRAM", "did you mean `heddle run`?"),
        ("chekc", "did you mean `heddle check`?"),
        ("PROGRAM 10", "heddle run examples/"),
        ("--model tso check PROGRAM", "heddle check --model tso examples/"),
        ("--model native", "for `heddle run`"),
        ("--model atomic-free", "--model relaxed"),
        ("run –model tso PROGRAM", "typographic dash"),
        ("run --model x86 PROGRAM", "possible values"),
        ("run --model all PROGRAM", "heddle check"),
        ("run --model all --seed 1 PROGRAM", "--model all"),
        ("run --model native --seed 1 PROGRAM", "real cores"),
        ("run --model native --trace PROGRAM", "real cores"),
        ("run -j 2 --model tso PROGRAM", "real cores"),
        ("run -j 2 --seed 1 PROGRAM", "real cores"),
        ("run -j 0 PROGRAM", "from 1 to"),
        ("run PROGRAM +RTS -Nx", "+RTS -Nx"),
        ("run --break-rule 1 PROGRAM", "--model atomic-free"),
        ("run --model atomic-free --break-rule 5 PROGRAM", "1..=4"),
        ("run --coherence directory PROGRAM", "--model atomic-free"),
        ("run --json PROGRAM", "--runs"),
        ("run --runs 0 PROGRAM", "--runs"),
        ("run --runs 2 --trace PROGRAM", "cannot be used with"),
        ("run --seed 1 --replay v1 PROGRAM", "cannot be used with"),
        ("run --replay nonsense PROGRAM", "schedule"),
        ("run --max-heap lots PROGRAM", "512M"),
        ("run --entry nowhere PROGRAM", "has no `nowhere`"),
        ("run --stats-json Main.hs PROGRAM", "would overwrite"),
        ("run --stats-json no/such/stats.json PROGRAM", "no folder no/such"),
        ("run --model native TEST", "litmus"),
        ("check --model native PROGRAM", "heddle run"),
        ("check --break-rule 1 PROGRAM", "--model atomic-free"),
        ("check --seed 1 PROGRAM", "--seed"),
        ("check --timeout 0 PROGRAM", "no time"),
        ("check --max-states 0 PROGRAM", "--max-states"),
        ("check --html examples PROGRAM", "is a folder"),
        ("check --entry main TEST", "litmus test has none"),
        ("check TEST --model tso", "options stand before FILE"),
        ("check TEST TEST", "name their folder"),
        ("verify --suggest-fences PROGRAM", "`heddle check`"),
        ("verify --against PROGRAM PROGRAM", "`heddle check`"),
        ("check --against examples PROGRAM", "is a folder"),
        ("scale --model tso PROGRAM", "atomic-free"),
        ("scale TEST", "litmus"),
    ];
    let is_refused = |line, reason| {
        let output = run(line);
        output.status == Some(2) && output.stdout.is_empty() && output.stderr.contains(reason)
    };
    let wrong = refusals.iter().filter(|(line, reason)| !is_refused(line, reason));
    let wrong: Vec<_> = wrong.map(|(line, _)| format!("heddle {line}: {:?}", run(line))).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn an_option_after_the_file_goes_to_the_program_with_a_warning() {
    let output = run("check PROGRAM --model tso");
    assert!(output.stdout.contains("on sc-haskell") && output.stderr.contains("--model follows FILE"), "{output:?}");
}
