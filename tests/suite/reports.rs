//! Each `tests/reports/NAME.hs` prints `NAME.stdout`, which is what GHC prints in that folder.

use crate::check::require;
use crate::harness::{beside, haskell_files, heddle_in, test_each};

fn without_timing(report: &str) -> Vec<&str> {
    report.lines().filter(|line| !line.starts_with("Finished in ")).collect()
}

#[test]
fn failures_are_reported_as_under_ghc_with_their_places() {
    test_each(haskell_files("tests/reports"), |file| {
        let name = file.file_name().unwrap().to_str().unwrap();
        let output = heddle_in(file.parent().unwrap(), &["run", name], b"");
        let wanted = beside(file, "stdout").unwrap();
        require(without_timing(&output.stdout) == without_timing(&wanted), || format!("it printed {output:?}"))
    });
}
