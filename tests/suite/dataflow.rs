//! Concurrent Collections: each program imports `Intel.Cnc`, and is run with every scheduler in its place.

use crate::check::{Outcomes, outcomes, reports, require};
use crate::harness::{Output, beside, haskell_files, heddle_on, root, test_each};
use std::path::Path;

const SCHEDULERS: [&str; 7] = ["Cnc", "Cnc3", "Cnc4", "Cnc7", "Cnc8", "Cnc10", "CncPure"];
const CORES: [&str; 2] = ["1", "2"];

fn source_with(file: &Path, scheduler: &str) -> String {
    let source = std::fs::read_to_string(file).unwrap();
    assert!(source.contains("import Intel.Cnc\n"), "{} does not import Intel.Cnc", file.display());
    source.replace("import Intel.Cnc\n", &format!("import Intel.{scheduler}\n"))
}

fn judge_every_run(file: &Path, is_right: impl Fn(&str, &Output) -> bool) -> Result<(), String> {
    SCHEDULERS.iter().try_for_each(|scheduler| {
        CORES.iter().try_for_each(|cores| {
            let output = heddle_on(source_with(file, scheduler), &["run", "-j", cores]);
            require(is_right(scheduler, &output), || format!("{scheduler} on {cores} cores gave {output:?}"))
        })
    })
}

fn fails_with(output: &Output, message: &str) -> bool {
    output.status == Some(1) && output.stdout.is_empty() && output.stderr.contains(message)
}

#[test]
fn every_scheduler_gives_the_same_answer() {
    test_each([haskell_files("examples/dataflow"), haskell_files("tests/dataflow/programs")].concat(), |file| {
        let needs_quiescence = beside(file, "hs").unwrap().contains("itemsToList");
        judge_every_run(file, |scheduler, output| match scheduler {
            "Cnc4" if needs_quiescence => fails_with(output, "itemsToList needs quiescence"),
            _ => output.status == Some(0) && Some(&output.stdout) == beside(file, "stdout").as_ref(),
        })
    });
}

#[test]
fn every_scheduler_names_the_mistake_that_the_first_line_names() {
    test_each(haskell_files("tests/dataflow/mistakes"), |file| {
        let source = beside(file, "hs").unwrap();
        let message = source.lines().next().unwrap().strip_prefix("-- error: ").unwrap();
        judge_every_run(file, |_, output| fails_with(output, message))
    });
}

/// The checker ignores sparks, so `tests/dataflow/proofs/Intel` has a Cnc8 whose thieves are threads.
#[test]
fn the_checker_proves_that_a_graph_has_one_outcome() {
    let proofs = root().join("tests/dataflow/proofs");
    let graphs = haskell_files("tests/dataflow/proofs").into_iter().filter(|file| file.parent() == Some(&proofs));
    test_each(graphs.collect(), |file| {
        let ending = beside(file, "ending").unwrap_or("exit 0".into());
        let wanted = Outcomes::from([(beside(file, "stdout").unwrap_or_default(), ending.trim().into())]);
        let folder = tempfile::tempdir().unwrap();
        let variant = folder.path().join("Main.hs");
        ["Cnc3", "Cnc4", "Cnc7", "Cnc8", "Cnc8WithThieves", "Cnc10"].iter().try_for_each(|scheduler| {
            std::fs::write(&variant, source_with(file, scheduler)).unwrap();
            ["sc-haskell", "pso"].iter().try_for_each(|model| {
                let found =
                    outcomes(&reports(&variant, "check", &["--model", model, "-i", proofs.to_str().unwrap()])?.1[0]);
                require(found == wanted, || format!("{scheduler} on {model} has {found:?}"))
            })
        })
    });
}

#[test]
fn a_million_tail_putts_fit_a_small_stack() {
    let source = |scheduler| source_with(&root().join("examples/dataflow/threadring.hs"), scheduler);
    for scheduler in SCHEDULERS {
        // Cnc8 is the one that nests its steps. In the others, a word for each of fewer hops would still overflow.
        let hops = if scheduler == "Cnc8" { 1_000_000 } else { 40_000 };
        let ring = source(scheduler).replace("lastHolder 1000", &format!("lastHolder {hops}"));
        let output = heddle_on(ring, &["run", "--max-stack", "256K"]);
        assert_eq!(output.stdout, format!("{}\n", hops % 503 + 1), "{scheduler}: {}", output.stderr);
    }
}
