//! Schedules of simulated cores as text, such as `af1:2f.30:1.0.1:9c1e77a0:04d2b3f1`, and their replay.
//!
//! The fields are the format's version, the contended words, the choices, and digests of the question and its outcome.
//! Words and choices depend on how the program was compiled. So if they no longer fit, though the question is the same,
//! the schedule came from another version of heddle, and a search finds today's way to that outcome.

use super::search::{Target, USUAL_MAX_STATES, finished, outcome_of, search};
use super::steps;
use crate::Engine;
use crate::capture::Input;
use crate::failure::Failure;
use crate::options::Options;
use crate::plan::Chip;
use crate::run::Finished;
use heddle_runtime::chip::{Explorer, Schedule, Witness};
use std::fmt;
use std::ops::ControlFlow;

const FORMAT: &str = "af";
const VERSION: u32 = 1;

#[derive(Clone)]
pub struct Recording {
    schedule: Schedule,
    /// Of the program's file, the number of cores and the broken rule.
    question: u32,
    outcome: u32,
}

/// FNV-1a. Stored schedules hold its results, so it must never change.
fn digest(bytes: impl IntoIterator<Item = u8>) -> u32 {
    bytes.into_iter().fold(0x811c_9dc5, |digest, byte| (digest ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

fn digest_outcome(witness: &Witness) -> u32 {
    let outcome = outcome_of(witness);
    digest(outcome.stdout.bytes().chain(outcome.ending.to_string().bytes()))
}

impl Recording {
    pub fn question(Target { launch, chip, .. }: &Target) -> u32 {
        let source = launch.engine.system.read(&launch.options.file).unwrap_or_default();
        let machine = [chip.cores.count as u8, chip.broken.map_or(0, |rule| rule.number() as u8)];
        digest(source.into_iter().filter(u8::is_ascii_graphic).chain(machine))
    }

    pub fn of(question: u32, witness: &Witness) -> Recording {
        Recording { schedule: witness.schedule.clone(), question, outcome: digest_outcome(witness) }
    }

    /// Whether this text is meant as one of these schedules, sound or not.
    pub fn is_claimed(text: &str) -> bool {
        text.trim().starts_with(FORMAT)
    }

    fn parse(text: &str) -> Result<Recording, Failure> {
        let fields: Vec<&str> = text.trim().split(':').collect();
        if fields[0] != format!("{FORMAT}{VERSION}") {
            return Err(Failure::Message(format!("this heddle does not know the schedule format `{}`", fields[0])));
        }
        let number = |text| u32::from_str_radix(text, 16).ok();
        let list = |text: &str| {
            text.split_terminator('.').map(|item| usize::from_str_radix(item, 16).ok()).collect::<Option<_>>()
        };
        let read = || {
            let [_, contended, choices, question, outcome] = fields[..] else { return None };
            let schedule = Schedule { contended: list(contended)?, choices: list(choices)? };
            Some(Recording { schedule, question: number(question)?, outcome: number(outcome)? })
        };
        read().ok_or_else(|| Failure::message("this is not a whole schedule: was it cut short when it was copied?"))
    }

    fn follow(&self, target: &Target, explorer: &mut Explorer) -> Option<Witness> {
        let has_outcome = |witness: &Witness| digest_outcome(witness) == self.outcome;
        let exact = explorer.replay(&self.schedule).filter(has_outcome);
        if exact.is_some() || Recording::question(target) != self.question {
            return exact;
        }
        let engine = target.launch.engine;
        engine.eprint("heddle: this schedule was recorded with other bytecode, so its outcome is searched for again\n");
        let mut watcher =
            |_| if engine.host.interrupt().was_pressed() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        search(explorer, USUAL_MAX_STATES, &mut watcher).0.into_values().find(has_outcome)
    }
}

impl fmt::Display for Recording {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Recording { schedule: Schedule { contended, choices }, question, outcome } = self;
        let list = |numbers: &[usize]| numbers.iter().map(|number| format!("{number:x}")).collect::<Vec<_>>().join(".");
        write!(out, "{FORMAT}{VERSION}:{}:{}:{question:08x}:{outcome:08x}", list(contended), list(choices))
    }
}

pub fn replay(engine: &Engine, options: &Options, chip: Chip, schedule: &str) -> Result<Finished, Failure> {
    let recording = Recording::parse(schedule)?;
    let target = Target::new(engine, options, chip, Input::to_search(engine).until_stopped(engine))?;
    let Some(witness) = target.with_explorer(|explorer| recording.follow(&target, explorer))? else {
        return Err(Failure::message(
            "the schedule does not fit this program: it needs the --cores, --break-rule and source that were checked",
        ));
    };
    if options.trace {
        engine.eprint(steps::render(&witness.events, chip.cores.count, engine.err) + "\n");
    }
    engine.print(String::from_utf8_lossy(&witness.stdout));
    Ok(finished(&witness))
}
