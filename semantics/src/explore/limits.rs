//! When a search must stop.

use super::graph::Vertex;
use super::search::{Halt, Search};
use super::visited::StateId;
use super::{Faults, Limit, Progress, Watcher};
use std::ops::ControlFlow::{self, Break, Continue};

/// How many states go by between looks at the limits.
const WATCH_INTERVAL: usize = 64;
/// How many more states are looked at for a nearer fault than a probe's, and for faults after the first.
const STATES_TO_SHORTEN: usize = 20_000;
const STATES_FOR_SEVERAL: usize = 100_000;
/// What an unfinished output counts for in the size of a report.
const REPORT_SIZE_PER_OUTPUT: usize = 40;

impl Search<'_, '_> {
    pub fn respect_state_limit(&mut self) -> ControlFlow<Halt> {
        if let Some(nearest) = self.findings.nearest_fault {
            let patience = match self.options.faults {
                Faults::First if nearest != Vertex::UNREACHED => 0,
                Faults::First => STATES_TO_SHORTEN,
                Faults::Several => STATES_FOR_SEVERAL,
                Faults::None | Faults::All | Faults::Ahead => usize::MAX,
            };
            let last_state = self.reached.saturating_add(patience);
            if self.reached >= *self.last_state.insert(self.last_state.map_or(last_state, |last| last.min(last_state)))
            {
                return Break(Halt::Limit(Limit::Fault));
            }
        }
        match self.reached > self.options.max_states {
            true => Break(Halt::Limit(Limit::States(self.options.max_states))),
            false => Continue(()),
        }
    }

    pub fn respect_limits(&mut self, watcher: Watcher) -> ControlFlow<Halt> {
        self.findings.respect_limits(self.options).map_break(Halt::Limit)?;
        self.expansions += 1;
        if !self.expansions.is_multiple_of(WATCH_INTERVAL) {
            return Continue(());
        }
        let options = self.options;
        let progress = Progress { states: self.reached, outcomes: self.findings.outcomes.len(), is_judging: false };
        Break(Halt::Limit(if self.may_access.len() > options.max_local_states {
            Limit::LocalStates(options.max_local_states)
        } else if self.distant_bytes > options.max_distant_bytes {
            Limit::DistantBytes(options.max_distant_bytes)
        } else if self.size_in_bytes() > options.max_bytes {
            Limit::Bytes(options.max_bytes)
        } else if self.outputs.len() > options.max_report_size / REPORT_SIZE_PER_OUTPUT && self.is_output_branching() {
            Limit::Outcomes(self.findings.outcomes.len())
        } else {
            return watcher(progress).map_break(|()| Halt::Limit(Limit::Cancelled));
        }))
    }

    /// The most that the tables take at any moment, if they grow no more.
    fn size_in_bytes(&self) -> usize {
        let of_threads =
            self.stepper.program.size_in_bytes() + self.may_access.size_in_bytes() + self.canonical.size_in_bytes();
        let of_states = self.visited.size_in_bytes() + self.graph.size_in_bytes() + self.covers.size_in_bytes();
        let lists = (self.frontier.capacity() + self.proviso.in_doubt.len()) * size_of::<StateId>();
        let of_findings = self.outputs.size_in_bytes() + self.findings.size_in_bytes();
        let for_analysis = self.graph.bytes_to_analyse(self.may_have_cycles || self.graph.has_wakes);
        of_threads + of_states + lists + of_findings + for_analysis
    }

    /// Whether there are many texts because they come in many orders, and not because one is long.
    fn is_output_branching(&self) -> bool {
        self.outputs.len() / 16 > self.outputs.longest as usize
    }
}
