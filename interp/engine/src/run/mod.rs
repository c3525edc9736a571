//! `heddle run`: once, many times over, or along a schedule, on whatever the plan says.

mod ending;
pub mod stats;
mod tally;

pub use ending::{Finished, advice, report_death};

use crate::axiomatic::{self, OnAxioms};
use crate::capture::Input;
use crate::chip::OnChip;
use crate::cores::OnCores;
use crate::failure::Failure;
use crate::model::OnModel;
use crate::options::{ModelName, Options};
use crate::plan::{Plan, is_weak};
use crate::subject::{Subject, is_litmus};
use crate::{Engine, INTERRUPTED, chip, model};
use heddle_semantics::litmus::Litmus;
use heddle_semantics::model::Model;
use std::hash::{BuildHasher, RandomState};
use tally::{Experiment, Tally};

/// A program that is ready to run any number of times. Real cores ignore the seed.
pub trait Runner {
    /// On the host's own streams.
    fn run_aloud(&mut self, seed: u64) -> Result<Finished, Failure>;

    /// On the same input each time. It gives what the run printed.
    fn run_quietly(&mut self, seed: u64) -> Result<(Finished, String), Failure>;
}

pub fn run(engine: &Engine, options: &Options) -> Result<u8, Failure> {
    let plan = Plan::to_run(options, engine.host.cores())?;
    let finished = follow(engine, options, &plan)?;
    engine.eprint(&finished.remarks);
    stats::report(engine, options, &finished.counters)?;
    Ok(finished.ending.status())
}

fn follow(engine: &Engine, options: &Options, plan: &Plan) -> Result<Finished, Failure> {
    match (plan, &options.replay) {
        (Plan::Cores(cores), _) => {
            let mut runner = OnCores::new(engine, options, *cores)?;
            // Only the stepper can look at an invariant after every step.
            if options.asked_cores().is_none()
                && options.model != Some(ModelName::Native)
                && runner.states_invariant()?
            {
                return follow(engine, options, &Plan::Model(ModelName::ScHaskell, Model::sc_haskell()));
            }
            drive(engine, options, plan, &mut runner)
        }
        (Plan::Chip(chip), None) => drive(engine, options, plan, &mut OnChip::new(engine, options, *chip)?),
        (Plan::Chip(chip), Some(schedule)) => chip::replay(engine, options, *chip, schedule),
        (Plan::Model(_, model), schedule) => {
            let subject = Subject::load(engine, options, input(engine, options))?;
            match (subject.axiomatic(), schedule) {
                (Some(test), _) => on_axioms(engine, options, &subject, test),
                (None, Some(schedule)) => model::replay(engine, options, &subject, schedule),
                (None, None) => {
                    axiomatic::refuse_risc_v(options)?;
                    drive(engine, options, plan, &mut OnModel::new(engine, options, &subject, model))
                }
            }
        }
    }
}

fn on_axioms(engine: &Engine, options: &Options, subject: &Subject, test: &Litmus) -> Result<Finished, Failure> {
    let name = axiomatic::models(test, options)?[0];
    if let Some(schedule) = &options.replay {
        return axiomatic::replay(engine, options, subject, test, schedule);
    }
    let plan = Plan::Model(name, name.model(None).expect("each such model has a machine"));
    drive(engine, options, &plan, &mut OnAxioms::new(engine, options, subject, test, name)?)
}

/// A replay reads what the search that made its schedule read.
fn input(engine: &Engine, options: &Options) -> Input {
    if options.replay.is_some() {
        Input::to_search(engine).until_stopped(engine)
    } else if options.runs.is_none() {
        Input::for_one_run(model::interruptible_input(engine))
    } else {
        Input::new(engine.host.input())
    }
}

fn drive(engine: &Engine, options: &Options, plan: &Plan, runner: &mut dyn Runner) -> Result<Finished, Failure> {
    let seed = match plan {
        Plan::Cores(_) => None,
        Plan::Model(_, model) if !is_weak(model) && options.runs.is_none() => options.seed,
        _ => Some(options.seed.unwrap_or_else(|| pick_seed(engine))),
    };
    let Some(runs) = options.runs else { return runner.run_aloud(seed.unwrap_or(0)) };
    let model = options.model.unwrap_or(plan.name());
    let (file, is_litmus) = (options.file_name(), is_litmus(&options.file));
    let experiment = Experiment { file, is_litmus, model: model.name(), fences: plan.fences(), runs, first_seed: seed };
    repeat(engine, experiment, options.json, runner)
}

/// The ending is that of the first run that failed, and the counters are those of the last run.
fn repeat(
    engine: &Engine,
    experiment: Experiment,
    as_json: bool,
    runner: &mut dyn Runner,
) -> Result<Finished, Failure> {
    let (seeds, mut tally, mut summary) = (experiment.seeds(), Tally::new(experiment), Finished::exit(0));
    for seed in seeds {
        let (finished, stdout) = runner.run_quietly(seed)?;
        if engine.host.interrupt().was_pressed() {
            return Ok(Finished { counters: finished.counters, ..Finished::exit(INTERRUPTED) });
        }
        tally.add(finished.outcome(stdout), seed);
        if summary.ending.status() == 0 {
            summary.ending = finished.ending;
        }
        summary.counters = finished.counters;
    }
    engine.print(if as_json { format!("{}\n", tally.json()) } else { tally.text(engine.out) });
    Ok(summary)
}

/// Any seed, which the user is told so that they can use it again.
fn pick_seed(engine: &Engine) -> u64 {
    let seed = RandomState::new().hash_one(engine.system.clock().wall()) % 1_000_000;
    engine.eprint(format_args!("heddle: seed {seed} (repeat this with --seed {seed})\n"));
    seed
}
