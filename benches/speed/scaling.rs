//! How heddle's time and memory grow with the size of a program, its threads and its live data.

use std::path::Path;

use crate::common::{Measurement, Table, best_of, heddle, megabytes, ratio, root, seconds};
use crate::generated::{self, Generated};

type Section = fn() -> Result<(), String>;

pub const SECTIONS: [(&str, Section); 3] = [("scaling", running), ("compiling", compiling), ("rejecting", rejecting)];

const RUNS: usize = 3;
const COLUMNS: [&str; 7] = ["program", "size", "time", "peak", "ten times: time", "ten times: peak", "growth"];

/// Each program is given its size, and prints the sum of the numbers up to that.
fn running() -> Result<(), String> {
    let table = Table::new("scaling", &COLUMNS);
    for (name, size) in
        [("blocked-threads", 10_000), ("waiting-transactions", 8_000), ("live-list", 1_000_000), ("live-tree", 200_000)]
    {
        let source = root().join("benches/programs/scaling").join(name).with_extension("hs");
        row(&table, name, size, |size| run(&source, size, &format!("{}\n", size * (size + 1) / 2)))?;
    }
    Ok(())
}

fn compiling() -> Result<(), String> {
    let table = Table::new("compiling", &COLUMNS);
    let folder = tempfile::tempdir().map_err(|error| error.to_string())?;
    let path = folder.path().join("Main.hs");
    for (name, size, generate) in generated::PROGRAMS {
        row(&table, name, size, |size| {
            let Generated { source, answer } = generate(size);
            std::fs::write(&path, source).map_err(|error| error.to_string())?;
            run(&path, size, &format!("{answer}\n"))
        })?;
    }
    Ok(())
}

/// Errors must not cost their number times the size of the file.
fn rejecting() -> Result<(), String> {
    const MOST_BYTES: u64 = 300_000_000;
    let table = Table::new("rejecting", &COLUMNS);
    let folder = tempfile::tempdir().map_err(|error| error.to_string())?;
    let path = folder.path().join("Main.hs");
    row(&table, "uses of an unimported name", 600, |size| {
        let lines = (0..size).map(|n| format!("ordered{n} numbers = sort (filter (> {n}) numbers)\n"));
        std::fs::write(&path, lines.collect::<String>() + "main = return ()\n").map_err(|error| error.to_string())?;
        let measured = Measurement::of(heddle().arg("run").arg(&path), b"").map_err(|error| error.to_string())?;
        match measured.stderr.ends_with(&format!("and {} more.\n", size - 10)) {
            true if measured.peak_bytes <= MOST_BYTES => Ok(measured),
            true => Err(format!("it took {}", megabytes(measured.peak_bytes))),
            false => Err(format!("it printed {}", measured.stderr)),
        }
    })
}

fn run(source: &Path, size: usize, stdout: &str) -> Result<Measurement, String> {
    best_of(RUNS, heddle().arg("run").arg(source).arg(size.to_string()), b"")?.printing(stdout)
}

fn row(
    table: &Table,
    name: &str,
    size: usize,
    run: impl Fn(usize) -> Result<Measurement, String>,
) -> Result<(), String> {
    let run = |size| run(size).map_err(|why| format!("{name} at {size}: {why}"));
    let (small, large) = (run(size)?, run(10 * size)?);
    let mut cells = vec![name.into(), size.to_string()];
    cells.extend([&small, &large].into_iter().flat_map(|each| [seconds(each.seconds), megabytes(each.peak_bytes)]));
    cells.push(ratio(large.seconds / small.seconds));
    table.row(&cells);
    Ok(())
}
