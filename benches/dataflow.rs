//! Times each scheduler of Concurrent Collections on each example, on one core and on two.

#[path = "common/mod.rs"]
mod common;

use std::array;
use std::path::Path;

use common::{Table, best_in_turns, geometric_mean, heddle, measure, ratio, root, seconds};

const SCHEDULERS: [&str; 6] = ["Cnc3", "Cnc4", "Cnc7", "Cnc8", "Cnc10", "CncPure"];
const RUNS: usize = 5;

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

/// The best times on one core and on two, for each scheduler that can run the program. All must print the same.
fn times(program: &str, arguments: &str) -> Result<[Option<[f64; 2]>; SCHEDULERS.len()], String> {
    let example = root().join(format!("examples/dataflow/{program}.hs"));
    let source = std::fs::read_to_string(&example).map_err(|error| error.to_string())?;
    let folder = tempfile::tempdir().map_err(|error| error.to_string())?;
    let run = |file: &Path, cores| {
        let mut command = heddle();
        command.args(["run", "-j", cores]).arg(file).args(arguments.split(' '));
        command
    };
    let can_run = |scheduler: &str| scheduler != "Cnc4" || !source.contains("itemsToList");
    let mut commands = Vec::new();
    for scheduler in SCHEDULERS.into_iter().filter(|scheduler| can_run(scheduler)) {
        let variant = folder.path().join(scheduler).with_extension("hs");
        let text = source.replace("import Intel.Cnc\n", &format!("import Intel.{scheduler}\n"));
        std::fs::write(&variant, text).map_err(|error| error.to_string())?;
        commands.extend(["1", "2"].map(|cores| run(&variant, cores)));
    }
    let answer = measure(&mut run(&example, "1"), b"")?.stdout;
    let mut best = best_in_turns(RUNS, &mut commands, Some(&answer))?.into_iter();
    Ok(SCHEDULERS.map(|scheduler| if can_run(scheduler) { Some([best.next()?, best.next()?]) } else { None }))
}

fn row(title: &str, times: [Option<[f64; 2]>; SCHEDULERS.len()]) -> Vec<String> {
    let cell = |[one, two]: [f64; 2]| format!("{}, {}", seconds(one), ratio(one / two));
    [title.to_owned()].into_iter().chain(times.map(|pair| pair.map_or("no quiescence".into(), cell))).collect()
}

/// The arguments, if any, name the programs to run.
fn main() -> Result<(), String> {
    let wanted = common::arguments();
    let columns = SCHEDULERS.map(|scheduler| format!("{scheduler:>13}"));
    let head = Vec::from_iter(std::iter::once("program").chain(columns.iter().map(String::as_str)));
    let table = Table::new("Time on one core, and speed-up on two", &head);
    let mut rows = Vec::new();
    for (program, arguments) in PROGRAMS {
        if wanted.is_empty() || wanted.iter().any(|name| name == program) {
            let times = times(program, arguments).map_err(|why| format!("{program}: {why}"))?;
            table.row(&row(program, times));
            rows.push(times);
        }
    }
    rows.retain(|times| times.iter().all(Option::is_some));
    let mean = |scheduler: usize, cores: usize| {
        geometric_mean(&Vec::from_iter(rows.iter().filter_map(|times| Some(times[scheduler]?[cores]))))
    };
    if rows.len() > 1 {
        table.row(&row(
            "mean of the full rows",
            array::from_fn(|scheduler| Some([mean(scheduler, 0), mean(scheduler, 1)])),
        ));
    }
    Ok(())
}
