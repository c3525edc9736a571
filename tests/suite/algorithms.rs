//! The algorithms have the faults that the book's table says, and the classic locks those that SPIN finds.

use crate::check::require;
use crate::examples::claim;
use crate::harness::{haskell_files, heddle, root, test_each};
use serde_json::Value;
use std::path::Path;

const MACHINES: [&str; 4] = ["sc", "tso", "pso", "relaxed"];

/// The kinds of fault that `verify` finds. With none, the search must be complete.
fn faults(file: &Path, options: &[&str], arguments: &[&str]) -> Vec<String> {
    let output = heddle(&[&["verify", "--json"], options, &[file.to_str().unwrap()], arguments].concat());
    let report: Value = serde_json::from_str(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"));
    assert!(matches!(output.status, Some(0 | 1)), "{} with {options:?}: {report}", file.display());
    report["faults"].as_array().unwrap().iter().map(|fault| fault["kind"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn each_algorithm_breaks_where_it_should_and_is_mended_everywhere() {
    test_each(haskell_files("examples/algorithms"), |file| {
        let (kind, claimed) = claim(file, MACHINES.len());
        MACHINES.into_iter().zip(claimed).try_for_each(|(machine, is_broken)| {
            let broken = faults(file, &["--all-faults", "--model", machine], &[]);
            let is_as_claimed = if is_broken { broken.contains(&kind) } else { broken.is_empty() };
            require(is_as_claimed, || format!("on {machine} it has {broken:?}"))?;
            let mended = faults(file, &["--model", machine, "--entry", "mended"], &[]);
            require(mended.is_empty(), || format!("mended, on {machine} it has {mended:?}"))
        })
    });
}

#[test]
fn the_algorithms_keep_their_snapshots() {
    let output = heddle(&["test", "examples/algorithms"]);
    assert_eq!(output.status, Some(0), "{}{}", output.stdout, output.stderr);
}

/// `tests/starvation/spin` makes the verdicts.
#[test]
fn the_classic_locks_get_the_verdicts_of_spin_under_weak_fairness() {
    let folder = root().join("tests/starvation");
    for line in std::fs::read_to_string(folder.join("verdicts")).unwrap().lines() {
        let (arguments, verdict) = line.rsplit_once(' ').unwrap();
        let found =
            faults(&folder.join("locks.hs"), &["--all-faults", "--model", "sc"], &Vec::from_iter(arguments.split(' ')));
        // The script looks no further once a lock does not exclude.
        let worst = ["exclusion", "starvation"].into_iter().find(|kind| found.iter().any(|fault| fault == kind));
        assert!(worst.unwrap_or("none") == verdict && (worst.is_some() || found.is_empty()), "{line}: {found:?}");
    }
}
