//! Haskell on `arm`, and litmus tests for AArch64 and RISC-V.

use crate::check::{outcomes, replays_agree, reports, require, seeded_runs_are_listed};
use crate::harness::{heddle, heddle_in, root, test_each};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::Value;
use std::collections::BTreeSet;
use std::path::Path;

const PROGRAMS: usize = 24;

/// On `x` or `y`.
#[derive(Clone, Copy, Debug)]
enum Access {
    Read(char, bool),
    Write(char, u8, bool),
    /// Writes one more than the last value read.
    Increment(char),
    Fence,
}

fn programs(ordered: f64) -> impl Strategy<Value = Vec<Vec<Access>>> {
    let (place, is_ordered) = (prop::sample::select(&['x', 'y']), prop::bool::weighted(ordered));
    let access = prop_oneof![
        5 => (place.clone(), is_ordered).prop_map(|(place, is_acquire)| Access::Read(place, is_acquire)),
        5 => (place.clone(), 1..3u8, is_ordered).prop_map(|(place, value, is_release)| Access::Write(place, value, is_release)),
        2 => place.prop_map(Access::Increment),
        1 => Just(Access::Fence),
    ];
    prop::collection::vec(prop::collection::vec(access, 2..4), 2..4)
}

/// The program in Haskell, and in AArch64. The Haskell prints the test's final state.
fn twins(threads: &[Vec<Access>]) -> (String, String) {
    let mut haskell = "import Control.Concurrent\nimport Control.Concurrent.Memory\nimport Data.IORef\n\n\
                       main :: IO ()\nmain = do\n  x <- newIORef (0 :: Int)\n  y <- newIORef (0 :: Int)\n"
        .to_owned();
    let (mut rows, mut shown) = (String::new(), String::new());
    for (thread, accesses) in threads.iter().enumerate() {
        haskell += &format!("  done{thread} <- newEmptyMVar\n  _ <- forkIO $ do\n");
        let (mut facts, mut last) = ("\"\"".to_owned(), ("0".to_owned(), "WZR".to_owned()));
        for (number, &access) in accesses.iter().enumerate() {
            let (statement, code) = match access {
                Access::Read(place, is_acquire) => {
                    let (function, load) = if is_acquire { ("readAcquire", "LDAR") } else { ("readIORef", "LDR") };
                    facts += &format!(" ++ \"{thread}:X{number}=\" ++ show r{number} ++ \"; \"");
                    shown += &format!("{thread}:X{number};");
                    last = (format!("r{number}"), format!("W{number}"));
                    (format!("r{number} <- {function} {place}"), format!("{load} W{number},[%{place}]"))
                }
                Access::Write(place, value, is_release) => {
                    let (function, store) = if is_release { ("writeRelease", "STLR") } else { ("writeIORef", "STR") };
                    (format!("{function} {place} {value}"), format!("MOV W9,#{value};{store} W9,[%{place}]"))
                }
                Access::Increment(place) => {
                    (format!("writeIORef {place} ({} + 1)", last.0), format!("ADD W9,{},#1;STR W9,[%{place}]", last.1))
                }
                Access::Fence => ("fence".to_owned(), "DMB SY".to_owned()),
            };
            haskell += &format!("    {statement}\n");
            let row = |cell| format!("{}{cell}{};\n", "|".repeat(thread), "|".repeat(threads.len() - thread - 1));
            rows.extend(code.split(';').map(row));
        }
        haskell += &format!("    putMVar done{thread} ({facts})\n");
    }
    let list = |prefix: &str, separator| {
        Vec::from_iter((0..threads.len()).map(|thread| format!("{prefix}{thread}"))).join(separator)
    };
    haskell +=
        &format!("  facts <- concat <$> mapM takeMVar [{}]\n  [a, b] <- mapM readIORef [x, y]\n", list("done", ", "));
    haskell += "  putStrLn (facts ++ \"[x]=\" ++ show a ++ \"; [y]=\" ++ show b ++ \";\")\n";
    (haskell, format!("AArch64 Twin\n{{ %x=x; %y=y; }}\n{};\n{rows}locations [{shown}x;y]\n", list("P", "|")))
}

fn on_random_programs(ordered: f64, test: impl Fn(&Path) -> Result<(), String> + Sync) {
    let (folder, mut runner) = (tempfile::tempdir().unwrap(), TestRunner::deterministic());
    let files = (0..PROGRAMS).map(|number| {
        let (haskell, litmus) = twins(&programs(ordered).new_tree(&mut runner).unwrap().current());
        let file = folder.path().join(format!("Random{number}.hs"));
        std::fs::write(file.with_extension("litmus"), litmus).and_then(|()| std::fs::write(&file, haskell)).unwrap();
        file
    });
    test_each(files.collect(), |file| {
        test(file).map_err(|why| format!("{why}\n{}", std::fs::read_to_string(file).unwrap()))
    });
}

fn check(file: &Path, options: &[&str]) -> Result<Vec<Value>, String> {
    Ok(reports(file, "check", options)?.1)
}

#[test]
fn a_haskell_program_has_the_outcomes_of_the_same_accesses_in_aarch64() {
    on_random_programs(0.25, |file| {
        let (machine, axioms) =
            (&check(file, &["--model", "arm"])?[0], &check(&file.with_extension("litmus"), &[])?[0]);
        require(outcomes(machine) == outcomes(axioms), || format!("{:?}\n{:?}", outcomes(machine), outcomes(axioms)))?;
        replays_agree(file, machine, 1)?;
        replays_agree(&file.with_extension("litmus"), axioms, 1)
    });
}

#[test]
fn arm_allows_all_that_tso_does_and_acquire_release_is_sc() {
    on_random_programs(0.0, |file| {
        let [sc, tso, arm] = &check(file, &["--model", "sc,tso,arm"])?[..] else {
            return Err("no three reports".into());
        };
        let mended = &check(file, &["--model", "arm", "--fences", "acquire-release"])?[0];
        require(outcomes(tso).is_subset(&outcomes(arm)), || "arm lacks an outcome of tso".into())?;
        require(outcomes(mended) == outcomes(sc), || "acquire-release is not sc".into())
    });
}

/// Each file's first line lists its outputs on `arm`, or names the kind of fault that it has there.
#[test]
fn dependencies_are_by_meaning_and_loops_need_no_bound() {
    test_each(crate::harness::haskell_files("tests/arm"), |file| {
        let text = std::fs::read_to_string(file).unwrap();
        let claim = text.lines().next().unwrap_or_default();
        if let Some(wanted) = claim.strip_prefix("-- faults:") {
            let report = &reports(file, "verify", &["--model", "arm", "--all-faults"])?.1[0];
            let kinds =
                Vec::from_iter(report["faults"].as_array().unwrap().iter().filter_map(|fault| fault["kind"].as_str()));
            return require(kinds.join(" ") == wanted.trim().replace("none", ""), || report.to_string());
        }
        let wanted = BTreeSet::from_iter(claim.trim_start_matches("-- outputs:").split_whitespace().map(String::from));
        let report = &check(file, &["--model", "arm"])?[0];
        let found = BTreeSet::from_iter(outcomes(report).into_iter().map(|(stdout, _)| stdout.trim().to_owned()));
        require(found == wanted, || format!("found {found:?}"))?;
        replays_agree(file, report, 2).and_then(|()| seeded_runs_are_listed(file, report))
    });
}

#[test]
fn seeded_runs_show_load_buffering() {
    let runs = heddle(&["run", "--model", "arm", "--runs", "300", "--seed", "1", "examples/litmus/load-buffering.hs"]);
    assert!(runs.stdout.contains("(1,1)"), "{runs:?}");
}

#[test]
fn the_cheapest_mend_is_suggested() {
    let report = &check(&root().join("tests/arm/branch.hs"), &["--model", "arm", "--suggest-fences"]).unwrap()[0];
    let mends = report["suggested_fences"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(mends.iter().map(|mend| (&mend["acquire"], &mend["line"]))),
        [(&Value::from("readIORef"), &Value::from(13))]
    );
}

#[test]
fn stored_schedules_replay() {
    let replay = |schedule, file| heddle_in(&root().join("tests/stored"), &["run", "--replay", schedule, file], b"");
    assert_eq!(replay("ax1:arm:1r2.0w1.0w2.1r0", "overtaken.litmus").stdout, "1:X0=1; 1:X2=0;\n");
    assert_eq!(replay("ax1:arm:0w2.1r0.1r2.0w1", "overtaken.litmus").status, Some(2));
    let early_read = "v2:arm:none:any:0x3.1.1d.1.1d.0.0c0.0:ed65:outcome-e157cfa5-4180";
    assert_eq!(replay(early_read, "overtaken.hs").stdout, "0\n");
    let early_write = "v2:arm:none:any:0x4.1p0.0x2.0d.1x3.0x2:ac80:outcome-1fd31b4a-4909";
    assert_eq!(replay(early_write, "promised.hs").stdout, "(1,1)\n");
}

#[test]
fn a_model_that_means_nothing_for_a_file_is_refused_by_name() {
    for (model, file, words) in [
        ("tso", "examples/litmus/message-passing-arm.litmus", "no meaning on tso"),
        ("arm", "examples/litmus/message-passing-riscv.litmus", "Try --model riscv"),
        ("riscv", "examples/litmus/iriw.hs", "is for RISC-V litmus tests"),
    ] {
        for command in ["check", "run"] {
            let output = heddle(&[command, "--model", model, file]);
            assert!(output.status == Some(2) && output.stderr.contains(words), "{output:?}");
        }
    }
}
