//! Schedules of simulated cores as text, such as `af1:2f.30:1.0.1:9c1e77a0:04d2b3f1`, and their replay.
//!
//! The fields are the format's version, the contended words, the choices, and digests of the question and its outcome.
//! Words and choices depend on how the program was compiled. So if they no longer fit, though the question is the same,
//! the schedule came from another version of heddle, and a search finds today's way to that outcome.

use super::target::{Target, USUAL_MAX_STATES, outcome_of};
use super::{damage, steps};
use crate::arguments::{Common, ModelName, RunArguments};
use crate::failure::Failure;
use crate::{Context, run};
use heddle_runtime::chip::{Explorer, Finding, Schedule};
use std::fmt;

const FORMAT: &str = "af";
const VERSION: u32 = 1;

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

pub fn digest_question(target: &Target) -> u32 {
    let source = std::fs::read(target.launch.invocation.file()).unwrap_or_default();
    let machine = [target.cores as u8, target.start.break_rule.unwrap_or(0)];
    digest(source.into_iter().filter(u8::is_ascii_graphic).chain(machine))
}

fn digest_outcome(finding: &Finding) -> u32 {
    let outcome = outcome_of(finding);
    digest(outcome.stdout.bytes().chain(outcome.ending.to_string().bytes()))
}

impl Recording {
    pub fn of(question: u32, finding: &Finding) -> Recording {
        Recording { schedule: finding.schedule.clone(), question, outcome: digest_outcome(finding) }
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

    fn follow(&self, target: &Target, mut explorer: Explorer) -> Option<Finding> {
        let has_outcome = |finding: &Finding| digest_outcome(finding) == self.outcome;
        let exact = explorer.replay(&self.schedule).filter(has_outcome);
        if exact.is_some() || digest_question(target) != self.question {
            return exact;
        }
        let Context { console, interrupt, .. } = target.launch.context;
        console
            .eprint("heddle: this schedule was recorded with other bytecode, so its outcome is searched for again\n");
        explorer.explore(USUAL_MAX_STATES, |_| !interrupt.was_pressed()).findings.into_iter().find(has_outcome)
    }
}

impl fmt::Display for Recording {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Recording { schedule: Schedule { contended, choices }, question, outcome } = self;
        let list = |numbers: &[usize]| numbers.iter().map(|number| format!("{number:x}")).collect::<Vec<_>>().join(".");
        write!(out, "{FORMAT}{VERSION}:{}:{}:{question:08x}:{outcome:08x}", list(contended), list(choices))
    }
}

pub fn replay(context: &Context, arguments: &RunArguments, schedule: &str) -> Result<u8, Failure> {
    let recording = Recording::parse(schedule)?;
    let common = &Common { model: Some(ModelName::AtomicFree), ..arguments.common.clone() };
    let target = Target::new(context, common, &arguments.start, &arguments.program)?;
    let Some(finding) = target.with_explorer(target.link()?, |explorer| recording.follow(&target, explorer)) else {
        return Err(Failure::message(
            "the schedule does not fit this program: it needs the --cores, --break-rule and source that were checked",
        ));
    };
    let console = context.console;
    if arguments.trace {
        console.eprint(steps::render(&finding.events, target.cores, console.err) + "\n");
    }
    console.print(String::from_utf8_lossy(&finding.stdout));
    Ok(match &finding.ending {
        Ok(ending) => run::conclude(console, ending),
        Err((found, place)) => {
            console.eprint(format_args!("heddle: {}", damage::explain(found, Some(*place), "on this schedule")));
            1
        }
    })
}
