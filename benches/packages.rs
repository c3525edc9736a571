//! How long a program on other people's packages takes to start: at first, after an edit, and a second time.

mod common;

use std::path::Path;
use std::process::ExitCode;

use common::{Table, best_of, heddle, measure, root, seconds};

const PROGRAMS: [&str; 4] = ["megaparsec", "parsec", "unordered-containers", "monad-par"];
/// For the second start of the megaparsec program.
const TARGET_SECONDS: f64 = 0.1;
const RUNS: usize = 10;

fn main() -> ExitCode {
    let [packages] = &common::arguments()[..] else {
        eprintln!(
            "usage: cargo bench --bench packages -- FOLDER\n\nThe book's page on projects says what FOLDER holds."
        );
        return ExitCode::from(2);
    };
    let table = Table::new("packages", &["program", "first start", "after an edit", "second start"]);
    let failures: Vec<String> = PROGRAMS.iter().filter_map(|name| row(&table, name, packages.as_ref()).err()).collect();
    failures.iter().for_each(|failure| eprintln!("failed: {failure}"));
    if failures.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn row(table: &Table, name: &str, packages: &Path) -> Result<(), String> {
    let failed = |error: std::io::Error| format!("{name}: {error}");
    let read = |kind| std::fs::read_to_string(root().join("tests/packages").join(name).with_extension(kind));
    let (source, stdout) = (read("hs").map_err(failed)?, read("stdout").map_err(failed)?);
    let folder = tempfile::tempdir().map_err(failed)?;
    let file = folder.path().join("Main.hs");
    let mut command = heddle();
    command.args(["run", "--packages"]).args([packages, &file]).env("HEDDLE_CACHE", folder.path().join("cache"));
    let mut times = Vec::new();
    for text in [source.clone(), source + "-- an edit\n"] {
        std::fs::write(&file, text).map_err(failed)?;
        times.push(measure(&mut command, b"")?.printing(&stdout)?.seconds);
    }
    let second = best_of(RUNS, &mut command, b"")?.printing(&stdout)?.seconds;
    table.row(&[name.to_owned(), seconds(times[0]), seconds(times[1]), seconds(second)]);
    if name == "megaparsec" && second >= TARGET_SECONDS {
        return Err(format!("the second start of {name} should take under {}", seconds(TARGET_SECONDS)));
    }
    Ok(())
}
