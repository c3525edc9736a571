//! `heddle scale`: one program on more and more simulated cores.

mod study;

use crate::capture::Input;
use crate::cores::Launch;
use crate::explain::counted;
use crate::failure::{Failure, refuse};
use crate::options::{ModelName, Options};
use crate::plan::{Chip, Cores};
use crate::subject::is_litmus;
use crate::{Engine, INTERRUPTED, chip};
use heddle_runtime::chip::{Coherence, Simulation};
use heddle_semantics::program::Ending;
use std::time::Duration;
use study::{Run, Study};

const USUAL_CORES: [usize; 10] = [1, 2, 4, 8, 12, 16, 24, 32, 48, 64];
/// Where the host does not show progress, each run gets a line once they prove this slow.
const QUIET_START: Duration = Duration::from_secs(3);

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

pub fn run(engine: &Engine, options: &Options) -> Result<u8, Failure> {
    if let Some(model) = options.model.filter(|&model| model != ModelName::AtomicFree) {
        let model = model.name();
        return Err(Failure::Message(format!("only atomic-free has simulated cores: leave out --model {model}")));
    }
    refuse(is_litmus(&options.file), "a litmus test has no speed-up to measure. Try `heddle check` on it.")?;
    let (seed, coherence) = (options.seed.unwrap_or(0), options.coherence.unwrap_or_default());
    refuse(
        options.has_narrow_cells && coherence == Coherence::Software,
        "--cell-bytes 4 needs coherent caches: add --coherence directory or --coherence home-forward",
    )?;
    let simulation = Simulation { seed, coherence, broken: None, has_narrow_words: options.has_narrow_cells };
    let mut study = Study { file: &options.file, arguments: options.argument_texts(), simulation, runs: Vec::new() };
    let failure = measure(&Launch::compile(engine, options)?, &mut study);
    engine.host.progress(None);
    let failure = failure?;

    if !study.runs.is_empty() {
        engine.print(if options.json {
            format!("{}\n", study.json(failure.is_none()))
        } else {
            study.text(engine.out)
        });
        if let Some(path) = &options.svg {
            engine.write_file("--svg", path, &study.figure().svg())?;
        }
    }
    let Some((cores, ending)) = failure else { return Ok(0) };
    if engine.host.interrupt().was_pressed() || ending == Ending::Exit(INTERRUPTED.into()) {
        return Ok(INTERRUPTED);
    }
    let (coherence, on) = (coherence.name(), counted(cores, "simulated core"));
    engine.eprint(format_args!(
        "heddle: on {on} the program failed ({ending}). To see what it printed, use `heddle run` with\n  \
         --model atomic-free --coherence {coherence} --cores {cores} --seed {seed}\n"
    ));
    Ok(1)
}

/// Adds runs to the study. If one fails, it stops, and gives that run's cores and ending.
fn measure(launch: &Launch, study: &mut Study) -> Result<Option<(usize, Ending)>, Failure> {
    let Launch { engine, options, .. } = *launch;
    let counts =
        core_counts(if options.core_counts.is_empty() { options.rts_cores.as_slice() } else { &options.core_counts });
    let (usual, input, started) = (Chip::of(options), Input::new(engine.host.input()), engine.now());
    for (number, &count) in (1..).zip(&counts) {
        let news = format!("simulating {} (run {number} of {})", counted(count, "core"), counts.len());
        if !engine.host.progress(Some(&news)) && engine.now() - started > QUIET_START {
            engine.eprint(format_args!("heddle: {news}\n"));
        }
        let (chip, (streams, output)) = (Chip { cores: Cores { count, ..usual.cores }, ..usual }, input.streams());
        let report = chip::run_once(launch, chip, study.simulation.seed, streams)?;
        let outcome = chip::finished(&report).outcome(output.text());
        if engine.host.interrupt().was_pressed() || outcome.ending != Ending::Exit(0) {
            return Ok(Some((count, outcome.ending)));
        }
        study.runs.push(Run { cores: count, output: outcome.stdout, report });
    }
    Ok(None)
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
