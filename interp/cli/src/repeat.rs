//! `heddle run --runs N` on real or simulated cores: the whole runtime starts afresh for each run.

use crate::arguments::{ModelName, RunArguments};
use crate::capture::Input;
use crate::console::Style;
use crate::explain::table::{Entry, Table};
use crate::explain::{counted, one_line, shortened};
use crate::failure::Failure;
use crate::simulated::damage;
use crate::stats::{self, Counter};
use crate::{Context, run};
use heddle_runtime::run::Ending;
use heddle_runtime::simulate::Damage;
use heddle_runtime::system::Streams;
use serde_json::json;
use std::collections::BTreeMap;

const WIDEST_TEXT: usize = 72;

/// How a run ended, and what it counted.
pub type Finished = (Result<Ending, Damage>, Vec<Counter>);

/// An ending as `check --json` words it, and its exit status.
pub fn describe(ending: &Result<Ending, Damage>) -> (String, u8) {
    match ending {
        Ok(Ending::Exit(status)) => (format!("exit {status}"), *status as u8),
        Ok(Ending::Exception(text)) => (format!("exception: {}", text.split("\nCallStack").next().unwrap_or(text)), 1),
        Ok(Ending::Deadlock(_)) => ("deadlock".to_owned(), 1),
        Ok(Ending::OutOfMemory) => ("exception: heap overflow".to_owned(), 1),
        Err(found) => (format!("damage: {}", damage::name(found)), 1),
    }
}

/// The entries of a table's row for one outcome.
pub fn outcome_entries(stdout: &str, ending: &str) -> [Entry; 2] {
    let brief = |text| shortened(&one_line(text), WIDEST_TEXT);
    [
        if stdout.is_empty() { Entry::styled(Style::Dim, "(nothing)") } else { Entry::plain(brief(stdout)) },
        if ending == "exit 0" { Entry::plain(ending) } else { Entry::styled(Style::Red, brief(ending)) },
    ]
}

/// `run_once` is given consecutive seeds, which mean something only if there is a `first_seed`.
/// The status is that of the first run that fails, and the counters are those of the last run.
pub fn run(
    context: &Context,
    arguments: &RunArguments,
    runs: u64,
    first_seed: Option<u64>,
    mut run_once: impl FnMut(u64, Streams) -> Result<Finished, Failure>,
) -> Result<u8, Failure> {
    let (input, mut tallies, mut status, mut counters) = (Input::default(), BTreeMap::new(), 0, Vec::new());
    for seed in (0..runs).map(|run| first_seed.unwrap_or(0).wrapping_add(run)) {
        let (streams, output) = input.streams();
        let ending;
        (ending, counters) = run_once(seed, streams)?;
        if context.interrupt.was_pressed() {
            return Ok(crate::interrupt::INTERRUPTED);
        }
        let (ending, own_status) = describe(&ending);
        status = if status == 0 { own_status } else { status };
        tallies.entry((output.text(), ending)).or_insert((0, first_seed.map(|_| seed))).0 += 1;
    }

    let console = context.console;
    let file = arguments.program.file().display().to_string();
    let model = arguments.common.model.unwrap_or(ModelName::Native).name();
    if arguments.json {
        let outcomes: Vec<_> = (tallies.iter())
            .map(|((stdout, ending), (count, seed))| json!({"stdout": stdout, "ending": ending, "count": count, "seed": seed}))
            .collect();
        let fences = run::fences(&arguments.common, arguments.start.cores.unwrap_or(2)).name();
        let json = json!({"file": file, "model": model, "fences": fences, "runs": runs, "seed": first_seed, "outcomes": outcomes});
        console.print(format_args!("{json}\n"));
    } else {
        let mut table = Table::new(["output", "ending", if first_seed.is_some() { "first seed" } else { "" }, "count"]);
        for ((stdout, ending), (count, seed)) in &tallies {
            let seed = seed.map(|seed| Entry::plain(seed).right()).unwrap_or_default();
            table.add([outcome_entries(stdout, ending), [seed, Entry::plain(count).right()]].concat());
        }
        let (runs, found) = (counted(runs as usize, "run"), counted(tallies.len(), "outcome"));
        let heading = console.out.paint(Style::Bold, format!("{runs} of {file} on {model} gave {found}."));
        console.print(format_args!("{heading}\n\n{}", table.render(console.out)));
    }
    stats::report(context, arguments, &counters)?;
    Ok(status)
}
