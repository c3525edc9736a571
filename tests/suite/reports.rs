//! Each `tests/reports/NAME.hs` prints `NAME.stdout`, which is what GHC prints in that folder.

use crate::check::require;
use crate::harness::{beside, haskell_files, heddle_in, test_each};

/// Without hspec's timing, and without columns: GHC places a call in backticks at the tick, and heddle at the name.
fn comparable(report: &str) -> Vec<&str> {
    let lines = report.lines().filter(|line| !line.starts_with("Finished in "));
    lines.map(|line| line.strip_suffix(": ").map_or(line, |place| place.trim_end_matches(char::is_numeric))).collect()
}

#[test]
fn failures_are_reported_as_under_ghc_with_their_lines() {
    test_each(haskell_files("tests/reports"), |file| {
        let name = file.file_name().unwrap().to_str().unwrap();
        let output = heddle_in(file.parent().unwrap(), &["run", name], b"");
        let wanted = beside(file, "stdout").unwrap();
        require(comparable(&output.stdout) == comparable(&wanted), || format!("it printed {output:?}"))
    });
}
