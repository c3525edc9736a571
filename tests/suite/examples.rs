//! The litmus shapes do what the book's table says, which is what the models' definitions say.

use crate::check::{outcomes, reports};
use crate::harness::{haskell_files, root};
use serde_json::Value;
use std::path::Path;

const MACHINES: [&str; 5] = ["sc", "tso", "pso", "relaxed", "arm"];

fn on_every_model(file: &Path, entry: &str) -> Vec<Value> {
    reports(file, "check", &["--model", "all,arm", "--entry", entry]).unwrap().1
}

/// Each outcome as the tables write it: its output, or else its ending.
fn labels(report: &Value) -> Vec<String> {
    let label = |(stdout, ending): (String, String)| if ending == "exit 0" { stdout.trim().to_owned() } else { ending };
    outcomes(report).into_iter().map(label).collect()
}

/// The outcome or fault in question, and whether each of so many machines has it.
pub fn claim(file: &Path, machines: usize) -> (String, Vec<bool>) {
    let page = std::fs::read_to_string(root().join("book/src/reference/examples.md")).unwrap();
    let name = format!("| `{}` |", file.file_name().unwrap().display());
    let row = page.lines().find(|line| line.starts_with(&name)).unwrap_or_else(|| panic!("no row starts with {name}"));
    let cells = Vec::from_iter(row.split_terminator('|').map(|cell| cell.trim_matches([' ', '`', '*'])));
    let (outcome, verdicts) = cells[cells.len() - 1 - machines..].split_first().unwrap();
    (outcome.to_string(), verdicts.iter().map(|&verdict| verdict == "yes").collect())
}

fn test_pair(file: &Path, mended: Vec<Value>) {
    let (broken, (outcome, claimed)) = (on_every_model(file, "main"), claim(file, MACHINES.len()));
    let on = |model: &str| labels(broken.iter().find(|report| report["model"] == model).unwrap());
    assert_eq!(MACHINES.map(|machine| on(machine).contains(&outcome))[..], claimed, "{}", file.display());
    assert_eq!(on("sc-haskell"), on("sc"), "{}", file.display());
    for report in &mended {
        assert!(report["sequentially_consistent"] == true && !labels(report).contains(&outcome), "{report}");
    }

    let line = |report: &Value| format!("  {:10}  {}\n", report["model"].as_str().unwrap(), labels(report).join("  "));
    let [broken, mended] = [broken, mended].map(|reports| String::from_iter(reports.iter().map(line)));
    let (name, folder) = (file.file_stem().unwrap().to_str().unwrap(), root().join("tests/examples"));
    insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, format!("as it is:\n{broken}mended:\n{mended}"));
    });
}

#[test]
fn each_litmus_shape_shows_on_the_machines_that_allow_it_and_fences_forbid_it() {
    for file in haskell_files("examples/litmus") {
        let stem = file.file_stem().unwrap().to_str().unwrap();
        if !stem.ends_with("-fenced") {
            test_pair(&file, on_every_model(&file.with_file_name(format!("{stem}-fenced.hs")), "main"));
        }
    }
}
