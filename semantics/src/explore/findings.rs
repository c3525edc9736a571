//! What a search notices on its way.

use super::draft::Draft;
use super::fusion::Fusing;
use super::graph::{Hop, Vertex};
use super::output::Output;
use super::search::{Goal, Search};
use super::visited::StateId;
use super::{Faults, Limit, Options, Outcome, Refusal};
use crate::canonical::Renaming;
use crate::fault::FaultKind;
use crate::program::{
    Answer, AtomicKind, Continuation, Ending, Label, Mark, Monad, Obstacle, Pending, Request, Section, Site, ThreadId,
    Value,
};
use crate::state::{Move, Thread};
use crate::step::{Sections, Stepper, Violation};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::ControlFlow::{self, Break, Continue};

const MOST_DEATHS: usize = 8;
const MOST_FAULTS_OF_A_KIND: usize = 8;
/// Each thread that is stuck in pure code has used up a whole allowance, so only so many are waited for.
const MOST_STUCK: usize = 64;
/// A thread that nothing reaches stays so. It is looked for in each of the first states, and then now and again.
const STATES_SEARCHED_FOR_ABANDONED: usize = 1024;
const STATES_BETWEEN_LOOKS: usize = 61;
/// How far a thread that is told of a deadlock is followed, to see whether it does anything about it.
const MOST_CHECKPOINTS: usize = 32;

/// Where in the graph a fault shows.
pub struct Sighting {
    pub violation: Violation,
    pub state: StateId,
    /// The move in which a thread dies, or the loop that the fault ends in.
    pub then: Vec<Hop>,
}

/// What tells one fault from another.
type Signature = (FaultKind, String, Vec<Option<Site>>);

#[derive(Default)]
pub struct Findings {
    pub outcomes: IndexSet<Outcome, FxBuildHasher>,
    /// Saves building the text of an outcome again.
    outcome_numbers: FxHashMap<(Output, Ending), usize>,
    /// The states in which the program can end, with their outcomes' numbers.
    pub endings: FxHashMap<StateId, usize>,
    report_size: usize,
    pub deaths: IndexMap<(ThreadId, Value), Hop, FxBuildHasher>,
    pub sightings: IndexMap<Signature, Sighting, FxBuildHasher>,
    /// The depth of the nearest of them.
    pub nearest_fault: Option<u32>,
    /// Each property that has been stated, and for a `sometimes` whether it has been true.
    pub properties: IndexMap<(FaultKind, Label), bool, FxBuildHasher>,
    pub stuck: IndexMap<Continuation, Limit, FxBuildHasher>,
    pub refusal: Option<Refusal>,
    /// The first state in which each thread was seen blocked at each place, with nothing that reaches it.
    pub abandoned: IndexMap<(ThreadId, Option<Site>), StateId, FxBuildHasher>,
    pub may_be_told: Option<Site>,
    pub has_left_sequential: bool,
    pub has_ordered_accesses: bool,
    pub is_sampled: bool,
    pub is_main_rescued: bool,
    pub can_end: bool,
    pub can_end_normally: bool,
    pub prints_for_ever: bool,
    /// Some terminal component has a cycle.
    pub may_have_livelocks: bool,
    inspected: usize,
}

impl Findings {
    pub fn kinds(&self) -> impl Iterator<Item = FaultKind> {
        self.sightings.keys().map(|signature| signature.0)
    }

    /// With the paths that the outcomes will have.
    pub fn size_in_bytes(&self) -> usize {
        const OUTCOME: usize = 300;
        self.endings.capacity() * size_of::<(StateId, usize)>()
            + self.outcomes.len() * OUTCOME
            + self.report_size * size_of::<Move>()
    }

    pub fn has_obstacle(&self) -> bool {
        !self.stuck.is_empty() || self.refusal.is_some()
    }

    pub fn respect_limits(&self, options: Options) -> ControlFlow<Limit> {
        if self.stuck.len() >= MOST_STUCK {
            Break(self.stuck[0].clone())
        } else if self.report_size > options.max_report_size && self.outcomes.len() > 1 {
            Break(Limit::Outcomes(self.outcomes.len()))
        } else {
            Continue(())
        }
    }
}

/// Whether [`Search::inspect`] may have something to note about a thread.
#[inline]
pub fn is_noteworthy(stepper: &Stepper, thread: Thread) -> bool {
    thread.sections != Sections::NONE
        || match stepper.pending(thread).request {
            Request::Read(_, monad) | Request::Write(_, _, monad) => monad == Monad::OrderedIo,
            Request::Atomic(kind) => kind == AtomicKind::Invariant,
            Request::New(..) | Request::MVar(..) | Request::Fork | Request::ThrowTo(..) => false,
            Request::MyThreadId | Request::Delay(_) | Request::Yield | Request::Checkpoint => false,
            _ => true,
        }
}

impl Search<'_, '_> {
    /// Looks at a state that is being expanded for the first time.
    pub fn inspect(&mut self, draft: &Draft) {
        self.findings.has_left_sequential |= draft.is_weak;
        self.findings.inspected += 1;
        let inspected = self.findings.inspected;
        let is_due = inspected < STATES_SEARCHED_FOR_ABANDONED || inspected.is_multiple_of(STATES_BETWEEN_LOOKS);
        let is_due = is_due && self.options.faults != Faults::None && self.canonical.renaming != Renaming::Nothing;
        if draft.is_noteworthy || draft.has_no_moves || self.options.races || is_due {
            self.load(draft.state);
            self.inspect_current(draft.state, draft.has_no_moves);
        }
        if is_due {
            self.look_for_abandoned_threads(draft.state);
        }
    }

    fn inspect_current(&mut self, id: StateId, has_no_moves: bool) {
        let mut may_be_violated = false;
        for index in 0..self.current.state.threads.len() {
            let thread = self.current.state.threads[index];
            let pending = self.stepper.pending(thread);
            self.inspect_request(id, thread, pending);
            may_be_violated |= thread.sections != Sections::NONE
                || matches!(pending.request, Request::Exit | Request::Atomic(AtomicKind::Invariant));
        }
        if (has_no_moves || self.graph[id].is_exit)
            && let Some(ending) = self.stepper.ending(&self.current.state)
        {
            if !std::mem::replace(&mut self.graph[id].is_exit, true) {
                let violation = Violation { kind: FaultKind::Deadlock, name: String::new(), parties: Vec::new() };
                self.sight(Sighting { violation, state: id, then: Vec::new() });
            }
            self.findings.can_end = true;
            self.findings.can_end_normally |= ending == Ending::Exit(0);
            self.note_ending(id, ending);
        }
        if self.options.faults == Faults::None {
            return;
        }
        let mut violations = if self.options.races { self.stepper.races(&self.current.state) } else { Vec::new() };
        if may_be_violated {
            match self.stepper.violations(&self.current.state) {
                Ok(more) => violations.extend(more),
                Err(stuck) => self.note_obstacle(id, stuck),
            }
        }
        violations.into_iter().for_each(|violation| self.sight(Sighting { violation, state: id, then: Vec::new() }));
    }

    fn inspect_request(&mut self, id: StateId, thread: Thread, pending: Pending) {
        let mut state_property =
            |kind, label, holds| *self.findings.properties.entry((kind, label)).or_default() |= holds;
        match pending.request {
            Request::Stuck => self.note_obstacle(id, thread.at),
            Request::Exit => self.graph[id].is_exit = true,
            Request::Choose { is_sample: true, .. } | Request::Clock { is_sample: true } => {
                self.findings.is_sampled = true;
                self.graph[id].is_obscure = true;
            }
            Request::Read(_, Monad::OrderedIo) | Request::Write(_, _, Monad::OrderedIo) => {
                self.findings.has_ordered_accesses = true;
            }
            Request::Mark(Mark::Enter(section), label) => {
                state_property(section.into(), label, true);
                self.keeps_fair_cycles |= section == Section::Eventually && self.options.faults != Faults::None;
            }
            Request::Mark(Mark::Sometimes(holds), label) => state_property(FaultKind::Unreached, label, holds),
            Request::Mark(Mark::Held(failure), label) => state_property(failure.into(), label, true),
            Request::Watch(label) => state_property(FaultKind::Invariant, label, true),
            _ => {}
        }
    }

    fn note_obstacle(&mut self, id: StateId, at: Continuation) {
        self.graph[id].is_obscure = true;
        if self.findings.stuck.contains_key(&at) {
            return;
        }
        let program = self.stepper.program();
        let site = program.pending(at).site.map(|site| program.site_info(site));
        match program.obstacle(at) {
            Obstacle::Refused(what) => self.findings.refusal = Some(Refusal { what, site }),
            Obstacle::Limit(what) => drop(self.findings.stuck.insert(at, Limit::Pure(what, site))),
        }
    }

    pub fn note_ending(&mut self, id: StateId, ending: Ending) {
        if self.goal == Goal::Faults {
            return;
        }
        let findings = &mut self.findings;
        let number =
            findings.outcome_numbers.entry((self.current.output, ending)).or_insert_with_key(|(output, ending)| {
                let stdout = self.outputs.text(*output);
                let depth = Some(self.graph[id].depth).filter(|&depth| depth != Vertex::UNREACHED);
                findings.report_size += stdout.len() + depth.map_or(stdout.len(), |depth| depth as usize);
                findings.outcomes.insert_full(Outcome { stdout, ending: ending.clone() }).0
            });
        findings.endings.insert(id, *number);
    }

    /// Looks at a move in which a thread ends with an exception.
    pub fn inspect_death(&mut self, hop: Hop) {
        self.load(hop.0);
        let mut made = self.graph.transition(hop.1).made;
        if self.fusing == Fusing::On {
            made = self.stepper.read_late(&mut self.current.state, made);
        }
        self.stepper.apply(&mut self.current.state, made);
        for &(_, thread) in &self.stepper.journal().changes {
            if let Request::Finish(Some(exception)) = self.stepper.pending(thread).request
                && self.findings.deaths.len() < MOST_DEATHS
            {
                self.findings.deaths.entry((thread.id, exception)).or_insert(hop);
            }
        }
        for violation in self.stepper.deaths() {
            self.sight(Sighting { violation, state: hop.0, then: vec![hop] });
        }
    }

    /// Keeps the nearest sighting of each fault.
    pub fn sight(&mut self, sighting: Sighting) {
        if self.options.faults == Faults::None {
            return;
        }
        let (findings, kind, depth) = (&mut self.findings, sighting.violation.kind, self.graph[sighting.state].depth);
        let signature = (kind, sighting.violation.name.clone(), sighting.violation.places());
        let is_better = match findings.sightings.get(&signature) {
            Some(known) => depth < self.graph[known.state].depth,
            None => findings.kinds().filter(|&other| other == kind).count() < MOST_FAULTS_OF_A_KIND,
        };
        if is_better {
            findings.sightings.insert(signature, sighting);
        }
        findings.nearest_fault = Some(findings.nearest_fault.map_or(depth, |nearest| nearest.min(depth)));
    }

    fn look_for_abandoned_threads(&mut self, id: StateId) {
        for thread in self.canonical.abandoned_threads(self.stepper, &self.current.state) {
            let site = self.stepper.pending(thread).site;
            let is_lasting = thread.id == ThreadId::MAIN || self.stepper.is_dormant_main(self.order[0]);
            if is_lasting {
                self.findings.abandoned.entry((thread.id, site)).or_insert(id);
            }
            if self.findings.may_be_told.is_none() && self.reacts_to_deadlock(thread) {
                self.findings.may_be_told = site;
            }
        }
    }

    fn reacts_to_deadlock(&mut self, thread: Thread) -> bool {
        let program = &mut self.stepper.program;
        let mut at = program.resume(thread.at, Answer::Deadlocked);
        for _ in 0..MOST_CHECKPOINTS {
            if program.pending(at).request == Request::Checkpoint {
                at = program.resume(at, Answer::Done);
            }
        }
        !matches!(program.pending(at).request, Request::Finish(_))
    }
}
