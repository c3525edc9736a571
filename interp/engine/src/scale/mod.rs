//! `heddle scale`: one program on more and more simulated cores.

mod progress;
mod study;

use crate::arguments::{Common, ModelName, ScaleArguments};
use crate::capture::Input;
use crate::explain::counted;
use crate::failure::{Failure, write_file};
use crate::interrupt::INTERRUPTED;
use crate::run::Launch;
use crate::{Context, repeat, simulated, subject};
use heddle_runtime::chip::Simulation;
use heddle_runtime::scheduler::Ending;
use progress::Progress;
use study::{Run, Study};

const USUAL_CORES: [usize; 10] = [1, 2, 4, 8, 12, 16, 24, 32, 48, 64];

/// One number is a limit, and several are a list. Speed-up needs a run on one core.
fn core_counts(asked: &[usize]) -> Vec<usize> {
    let usual = USUAL_CORES.into_iter().filter(|&cores| match *asked {
        [] => true,
        [most] => cores < most,
        _ => cores == 1,
    });
    let mut counts: Vec<usize> = usual.chain(asked.iter().copied()).collect();
    counts.sort_unstable();
    counts.dedup();
    counts
}

pub fn run(context: &Context, arguments: &ScaleArguments) -> Result<u8, Failure> {
    let ScaleArguments { program, seed, .. } = arguments;
    if let Some(model) = arguments.common.model.filter(|&model| model != ModelName::AtomicFree) {
        let model = model.name();
        return Err(Failure::Message(format!("only atomic-free has simulated cores: leave out --model {model}")));
    }
    if subject::is_litmus(program.file()) {
        return Err(Failure::message("a litmus test has no speed-up to measure. Try `heddle check` on it."));
    }
    let common = Common { model: Some(ModelName::AtomicFree), ..arguments.common.clone() };
    let launch = Launch::compile(context, &common, None, program)?;
    let simulation = Simulation { seed: *seed, coherence: arguments.coherence.unwrap_or_default(), broken: None };
    let rts_cores = Vec::from_iter(program.rts_cores().map_err(Failure::Message)?);
    let counts = core_counts(if arguments.cores.is_empty() { &rts_cores } else { &arguments.cores });

    let mut study = Study { file: program.file(), arguments: program.arguments(), simulation, runs: Vec::new() };
    let (input, progress, mut failure) = (Input::default(), Progress::start(context.console, counts.len()), None);
    for cores in counts {
        progress.begin(study.runs.len(), cores);
        let (streams, output) = input.streams();
        let report = simulated::run_once(&launch, cores, simulation, streams)?;
        if context.interrupt.was_pressed() || report.ending != Ok(Ending::Exit(0)) {
            failure = Some((cores, report.ending));
            break;
        }
        study.runs.push(Run { cores, output: output.text(), report });
    }
    drop(progress);

    if !study.runs.is_empty() {
        let console = context.console;
        console.print(if arguments.json {
            format!("{}\n", study.json(failure.is_none()))
        } else {
            study.text(console.out)
        });
        if let Some(path) = &arguments.svg {
            write_file(path, &study.figure().svg())?;
        }
    }
    let Some((cores, ending)) = failure else { return Ok(0) };
    if context.interrupt.was_pressed() || ending == Ok(Ending::Exit(INTERRUPTED.into())) {
        return Ok(INTERRUPTED);
    }
    let how = repeat::ending(&ending);
    let (coherence, on) = (simulation.coherence.name(), counted(cores, "simulated core"));
    context.console.eprint(format_args!(
        "heddle: on {on} the program failed ({how}). To see what it printed, use `heddle run` with\n  \
         --model atomic-free --coherence {coherence} --cores {cores} --seed {seed}\n"
    ));
    Ok(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_number_is_a_limit_and_several_are_a_list() {
        assert_eq!(core_counts(&[]), USUAL_CORES);
        assert_eq!(core_counts(&[1]), [1]);
        assert_eq!(core_counts(&[10]), [1, 2, 4, 8, 10]);
        assert_eq!(core_counts(&[58, 10, 58]), [1, 10, 58]);
    }
}
