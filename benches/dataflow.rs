//! Times each scheduler of Concurrent Collections on each example, on one core and on two.

#[path = "common/mod.rs"]
mod common;

use std::process::ExitCode;

use common::{Measurement, Table, best_of, heddle, ratio, root, seconds};

const SCHEDULERS: [&str; 6] = ["Cnc3", "Cnc4", "Cnc7", "Cnc8", "Cnc10", "CncPure"];
const RUNS: usize = 3;

/// Each example and its arguments.
const PROGRAMS: [(&str, &str); 9] = [
    ("blackscholes", "2000000 10000"),
    ("cholesky", "10 30"),
    ("embarrassingly_par", "100000000"),
    ("mandel", "40 40 200000"),
    ("nbody", "3000"),
    ("par_seq", "20 300000"),
    ("primes", "50000"),
    ("sched_tree", "13"),
    ("threadring", "50000"),
];

fn run(program: &str, arguments: &str, scheduler: &str, cores: &str) -> Result<Measurement, String> {
    let source = std::fs::read_to_string(root().join(format!("examples/dataflow/{program}.hs"))).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let variant = folder.path().join("Main.hs");
    std::fs::write(&variant, source.replace("import Intel.Cnc\n", &format!("import Intel.{scheduler}\n"))).unwrap();
    best_of(RUNS, heddle().args(["run", "-j", cores]).arg(variant).args(arguments.split(' ')), b"")
}

/// The name, and a cell for each scheduler. All of them must print the same.
fn row(program: &str, arguments: &str) -> Result<Vec<String>, String> {
    let (mut cells, mut answer) = (vec![program.to_owned()], None);
    for scheduler in SCHEDULERS {
        if (program, scheduler) == ("primes", "Cnc4") {
            cells.push("no quiescence".into());
            continue;
        }
        let mut time_on = |cores| {
            let measured = run(program, arguments, scheduler, cores)?;
            let expected = answer.get_or_insert_with(|| measured.stdout.clone());
            measured.printing(expected).map(|measured| measured.seconds)
        };
        let (one, two) = (time_on("1"), time_on("2"));
        let (one, two) = one.and_then(|one| Ok((one, two?))).map_err(|why| format!("{program}, {scheduler}: {why}"))?;
        cells.push(format!("{}, {}", seconds(one), ratio(one / two)));
    }
    Ok(cells)
}

/// The arguments, if any, name the programs to run.
fn main() -> ExitCode {
    let wanted = common::arguments();
    let columns = SCHEDULERS.map(|scheduler| format!("{scheduler:>13}"));
    let head = Vec::from_iter(std::iter::once("program").chain(columns.iter().map(String::as_str)));
    let table = Table::new("Time on one core, and speed-up on two", &head);
    let mut status = ExitCode::SUCCESS;
    for (program, arguments) in PROGRAMS {
        if wanted.is_empty() || wanted.iter().any(|name| name == program) {
            match row(program, arguments) {
                Ok(cells) => table.row(&cells),
                Err(why) => {
                    eprintln!("failed: {why}");
                    status = ExitCode::FAILURE;
                }
            }
        }
    }
    status
}
