//! One execution, as the page tells it.

use super::frames::{self, Frame};
use crate::explain::columns::Layout;
use crate::explain::faults::{fairness, step_of};
use crate::explain::timeline::{self, Call};
use heddle_semantics::fault::{Fault, FaultKind};
use heddle_semantics::trace::cycle::{self, Link};
use heddle_semantics::trace::{ThreadInfo, Trace};
use serde::Serialize;

#[derive(Serialize)]
pub struct Story {
    threads: Vec<ThreadInfo>,
    /// The main thread of a litmus test is not in its source.
    hides_main: bool,
    frames: Vec<Frame>,
    /// Why no interleaving gives this execution. It is empty if one does.
    cycle: Vec<Link>,
    cycle_title: Option<String>,
    calls: Vec<Call>,
    /// The two accesses of a race, or the entries of the threads that are inside together.
    culprits: Vec<Culprit>,
    starved: Option<usize>,
    /// Why the loop in which a thread starves is fair.
    fairness: Vec<String>,
}

#[derive(Serialize)]
struct Culprit {
    step: usize,
    label: &'static str,
}

impl Story {
    pub fn of(layout: &Layout, is_sequential: Option<bool>) -> Story {
        let Trace { threads, .. } = layout.trace;
        Story {
            threads: threads.clone(),
            hides_main: layout.hides_main,
            frames: frames::of(layout),
            cycle: if is_sequential == Some(true) { Vec::new() } else { cycle::shortest(layout.trace) },
            cycle_title: None,
            calls: timeline::calls(layout.trace),
            culprits: Vec::new(),
            starved: None,
            fairness: Vec::new(),
        }
    }

    pub fn with_cycle(self, cycle: Vec<Link>, cycle_title: Option<String>) -> Story {
        Story { cycle, cycle_title, ..self }
    }

    pub fn of_fault(layout: &Layout, fault: &Fault) -> Story {
        let label = match fault.kind {
            FaultKind::Race => "races",
            FaultKind::Starvation => "never leaves",
            _ => "is inside",
        };
        let steps = fault.culprits.iter().filter_map(|culprit| step_of(culprit, fault, layout.trace));
        let starved =
            fault.culprits.first().map(|culprit| culprit.thread).filter(|_| fault.kind == FaultKind::Starvation);
        let mut story = Story {
            culprits: steps.map(|step| Culprit { step, label }).collect(),
            fairness: if starved.is_some() { fairness(layout.trace) } else { Vec::new() },
            starved,
            ..Story::of(layout, None)
        };
        story.frames.last_mut().into_iter().for_each(|last| last.end_in(fault.kind, layout.trace));
        story
    }
}
