//! `heddle run --replay`, with a schedule that a search of a model printed.

use super::counters;
use crate::Engine;
use crate::explain::columns::Layout;
use crate::explain::reasons::reasons;
use crate::failure::{Failure, refuse};
use crate::options::Options;
use crate::run::{Finished, report_death};
use crate::subject::Subject;
use heddle_semantics::counts::Counts;
use heddle_semantics::model::Model;
use heddle_semantics::schedule::Schedule;
use heddle_semantics::trace::Trace;

pub fn replay(engine: &Engine, options: &Options, subject: &Subject, schedule: &str) -> Result<Finished, Failure> {
    let schedule: Schedule = schedule.parse().map_err(Failure::message)?;
    refuse_other_model(&schedule.model, options)?;
    let mut stepper = subject.interned(schedule.model.clone());
    let path = schedule.path(&mut stepper).map_err(Failure::message)?;
    let trace = Trace::of(&mut stepper, &path);
    if options.trace {
        let (main_file, hides_main) = (subject.file(), subject.litmus().is_some());
        let reasons = reasons(&trace, main_file, true);
        let layout = Layout { trace: &trace, main_file, reasons: &reasons, hides_main, is_abridged: false };
        engine.eprint(layout.render(&subject.texts(), engine.err) + "\n");
    }
    for step in &trace.steps {
        engine.print(&step.stdout);
        engine.eprint(&step.stderr);
        step.deaths.iter().for_each(|death| report_death(engine, &death.exception));
    }
    let ending = trace.ending.expect("a schedule that fits takes the program to its end");
    Ok(Finished { counters: counters(Counts::of(&mut stepper, &path), &stepper), ..ending.into() })
}

fn refuse_other_model(&Model { machine, fences, .. }: &Model, options: &Options) -> Result<(), Failure> {
    let asked = options.model.and_then(|name| name.model(options.fences));
    let is_other = options.fences.is_some_and(|asked| asked != fences)
        || asked.is_some_and(|asked| (asked.machine, asked.fences) != (machine, fences));
    let (machine, fences) = (machine.name(), fences.name());
    refuse(is_other, format!("the schedule does not fit this model: it is for --model {machine} --fences {fences}"))
}
