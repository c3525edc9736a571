//! `heddle run --replay`, with a schedule that a search of a model printed.

use super::counters;
use crate::Engine;
use crate::check::Case;
use crate::explain::columns::Layout;
use crate::explain::reasons::reasons;
use crate::failure::{Failure, refuse};
use crate::options::Options;
use crate::run::{Finished, report_death};
use crate::subject::Subject;
use heddle_semantics::counts::Counts;
use heddle_semantics::model::Model;
use heddle_semantics::program::Ending;
use heddle_semantics::schedule::{Replay, Schedule, ScheduleError};
use heddle_semantics::trace::Trace;

pub fn replay(engine: &Engine, options: &Options, subject: &Subject, schedule: &str) -> Result<Finished, Failure> {
    let schedule: Schedule = schedule.parse().map_err(Failure::message)?;
    refuse_other_model(&schedule.model, options)?;
    let mut stepper = subject.interned(schedule.model.clone());
    let Replay { path, fault, was_adapted } = schedule.replay(&mut stepper).map_err(Failure::message)?;
    refuse(schedule.is_partial(), ScheduleError::EndsEarly)?;
    if was_adapted {
        engine
            .eprint("heddle: this schedule was recorded with another library, so its steps were searched for again\n");
    }
    let (trace, case) =
        (Trace::of(&mut stepper, &path), fault.as_ref().map(|fault| Case::of(fault, subject, &mut stepper)));
    if options.trace {
        let (main_file, hides_main) = (subject.file(), subject.litmus().is_some());
        let reasons = reasons(&trace, main_file, true);
        let plain = Layout { trace: &trace, main_file, reasons: &reasons, hides_main, is_abridged: false };
        engine
            .eprint(case.as_ref().map_or(plain, |case| case.layout(false)).render(&subject.texts(), engine.err) + "\n");
    }
    for step in &trace.steps {
        engine.print(&step.stdout);
        engine.eprint(&step.stderr);
        step.deaths.iter().for_each(|death| report_death(engine, &death.exception));
    }
    let finished = match case {
        Some(Case { fault, message, .. }) => {
            Finished::because(Ending::Exit(1), &format!("{}: {message}", fault.kind.name()))
        }
        None => trace.ending.expect("a schedule that fits takes the program to its end").into(),
    };
    Ok(Finished { counters: counters(Counts::of(&mut stepper, &path), &stepper), ..finished })
}

fn refuse_other_model(&Model { machine, fences, .. }: &Model, options: &Options) -> Result<(), Failure> {
    let asked = options.model.and_then(|name| name.model(options.fences));
    let is_other = options.fences.is_some_and(|asked| asked != fences)
        || asked.is_some_and(|asked| (asked.machine, asked.fences) != (machine, fences));
    let (machine, fences) = (machine.name(), fences.name());
    refuse(is_other, format!("the schedule does not fit this model: it is for --model {machine} --fences {fences}"))
}
