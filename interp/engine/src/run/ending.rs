//! How a run ended, whatever ran it, and what to say about that.

use super::stats::Counter;
use crate::Engine;
use heddle_runtime::model::without_call_stack;
use heddle_runtime::scheduler;
use heddle_semantics::explore::Outcome;
use heddle_semantics::program::Ending;

pub struct Finished {
    pub ending: Ending,
    /// Lines for standard error, after a single run.
    pub remarks: String,
    pub counters: Vec<Counter>,
}

impl Finished {
    pub fn exit(status: u8) -> Finished {
        Finished::from(Ending::Exit(status.into()))
    }

    pub fn because(ending: Ending, problem: &str) -> Finished {
        Finished { ending, remarks: format!("heddle: {problem}\n"), counters: Vec::new() }
    }

    /// As a search would have it.
    pub fn outcome(&self, stdout: String) -> Outcome {
        let ending = match &self.ending {
            Ending::Exception(text) => Ending::Exception(without_call_stack(text).to_owned()),
            other => other.clone(),
        };
        Outcome { stdout, ending }
    }
}

impl From<Ending> for Finished {
    fn from(ending: Ending) -> Finished {
        let problem = match &ending {
            Ending::Exception(text) => format!("uncaught exception: {text}{}", advice(text)),
            Ending::Deadlock => "deadlock: every thread is blocked".into(),
            Ending::Livelock => "livelock: the schedule ends in a loop that repeats for ever".into(),
            Ending::Exit(_) | Ending::Damage(_) => {
                return Finished { ending, remarks: String::new(), counters: Vec::new() };
            }
        };
        Finished::because(ending, &problem)
    }
}

impl From<&scheduler::Ending> for Finished {
    fn from(ending: &scheduler::Ending) -> Finished {
        match ending {
            scheduler::Ending::Exit(status) => Ending::Exit(*status).into(),
            scheduler::Ending::Exception(text) => Ending::Exception(text.clone()).into(),
            scheduler::Ending::Deadlock(text) => Finished::because(Ending::Deadlock, &format!("deadlock: {text}")),
            scheduler::Ending::OutOfMemory => {
                Finished::because(Ending::Exception("heap overflow".into()), "the computer has run out of memory")
            }
        }
    }
}

pub fn report_death(engine: &Engine, exception: &str) {
    engine.eprint(format_args!("heddle: a forked thread died of an exception: {exception}\n"));
}

/// A line to add to the exceptions that the runtime itself raises.
pub fn advice(exception: &str) -> &'static str {
    match exception {
        "stack overflow" => "\n  Is a recursion missing its base case? If it is only deep, raise --max-stack.",
        "heap overflow" => "\n  Is an endless structure being kept? If the data is only large, raise --max-heap.",
        "<<loop>>" => "\n  A value is defined in terms of itself, as in `let x = x + 1`.",
        _ => "",
    }
}
