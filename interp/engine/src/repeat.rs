//! `heddle run --runs N` on real or simulated cores: the whole runtime starts afresh for each run.

use crate::arguments::{ModelName, RunArguments};
use crate::capture::Input;
use crate::failure::Failure;
use crate::simulated::damage;
use crate::stats::{self, Counter};
use crate::tally::{Experiment, Tally};
use crate::{Context, run};
use heddle_runtime::chip::Damage;
use heddle_runtime::model::without_call_stack;
use heddle_runtime::scheduler::Ending as RuntimeEnding;
use heddle_runtime::system::Streams;
use heddle_semantics::explore::Outcome;
use heddle_semantics::program::Ending;

/// How a run ended, and what it counted.
pub type Finished = (Result<RuntimeEnding, Damage>, Vec<Counter>);

/// The end of a run, as the checker would have it.
pub fn ending(ended: &Result<RuntimeEnding, Damage>) -> Ending {
    match ended {
        Ok(RuntimeEnding::Exit(status)) => Ending::Exit(*status),
        Ok(RuntimeEnding::Exception(text)) => Ending::Exception(without_call_stack(text).to_owned()),
        Ok(RuntimeEnding::Deadlock(_)) => Ending::Deadlock,
        Ok(RuntimeEnding::OutOfMemory) => Ending::Exception("heap overflow".to_owned()),
        Err(found) => Ending::Damage(damage::name(found)),
    }
}

/// `run_once` is given consecutive seeds, which mean something only if there is a `first_seed`.
/// The counters are those of the last run.
pub fn run(
    context: &Context,
    arguments: &RunArguments,
    runs: u64,
    first_seed: Option<u64>,
    mut run_once: impl FnMut(u64, Streams) -> Result<Finished, Failure>,
) -> Result<u8, Failure> {
    let experiment = Experiment {
        file: arguments.program.file().display().to_string(),
        is_litmus: false,
        model: arguments.common.model.unwrap_or(ModelName::Native).name(),
        fences: run::fences(&arguments.common, arguments.start.cores.unwrap_or(2)),
        runs,
        first_seed,
    };
    let (seeds, input, mut counters) = (experiment.seeds(), Input::default(), Vec::new());
    let mut tally = Tally::new(experiment);
    for seed in seeds {
        let (streams, output) = input.streams();
        let ended;
        (ended, counters) = run_once(seed, streams)?;
        if context.interrupt.was_pressed() {
            return Ok(crate::interrupt::INTERRUPTED);
        }
        tally.add(Outcome { stdout: output.text(), ending: ending(&ended) }, seed);
    }
    tally.print(context.console, arguments.json);
    stats::report(context, arguments, &counters)?;
    Ok(tally.status)
}
