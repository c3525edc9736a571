//! A run's garbage collector for the machine: it frees the variables that nothing reaches, and tells the blocked
//! threads that nobody reaches, as GHC's does.

use super::{Host, Run};
use crate::program::{Answer, Name, Request, Term, ThreadId, Value, Variable, VariableKind};
use rustc_hash::{FxHashMap, FxHashSet};

// The least that lies between two sweeps.
const STEPS_BETWEEN_SWEEPS: u64 = 1 << 16;
const BYTES_BETWEEN_SWEEPS: u64 = 1 << 22;
/// The more terms a sweep goes through, the longer until the next: so many bytes for each, and a step.
const BYTES_FOR_A_TERM: u64 = 96;
/// What is allocated between sweeps may all be held until the next, so it is at most this part of the heap's cap.
const PARTS_OF_THE_CAP: u64 = 4;

// In microseconds of the run's own clock.
const IDLE_BEFORE_TELLING: u64 = 300_000;
const BETWEEN_TELLINGS: u64 = 2_000_000;

/// When the next sweep is due.
pub struct Due {
    steps: u64,
    allocated_bytes: u64,
    /// The time by which unreachable threads are told, even if the run is never idle for long.
    telling: u64,
    /// The time before which they are not, because a sweep of so much would take too large a share.
    thrift: u64,
}

impl Default for Due {
    fn default() -> Due {
        Due { steps: STEPS_BETWEEN_SWEEPS, allocated_bytes: BYTES_BETWEEN_SWEEPS, telling: BETWEEN_TELLINGS, thrift: 0 }
    }
}

#[derive(Default)]
struct Marking {
    reached: FxHashSet<Name>,
    unvisited: Vec<Name>,
    values: Vec<Value>,
    /// What memory's changed cells hold.
    contents: FxHashMap<Variable, Vec<Value>>,
    waiters: FxHashMap<Variable, Vec<ThreadId>>,
    /// An interned program may be unable to say what a term names.
    is_unsure: bool,
}

impl Run<'_, '_> {
    pub(super) fn sweep_if_due(&mut self, host: &mut dyn Host) {
        if self.queues.now() >= self.due.telling {
            self.sweep(host, true);
        } else if (self.steps >= self.due.steps
            || self.stepper.program.usage().allocated_bytes >= self.due.allocated_bytes)
            && self.stepper.program.as_linear().is_some()
        {
            self.sweep(host, false);
        }
    }

    /// Before the run is idle for so long. Says whether any thread was told.
    pub(super) fn tell_before_idling(&mut self, host: &mut dyn Host, microseconds: u64) -> bool {
        let is_due = microseconds >= IDLE_BEFORE_TELLING
            && self.queues.now().saturating_add(microseconds) >= self.due.thrift
            && self.queues.waits().next().is_some();
        is_due && self.sweep(host, true)
    }

    fn sweep(&mut self, host: &mut dyn Host, may_tell: bool) -> bool {
        let mut marking = self.roots();
        self.mark(&mut marking);
        let threads = self.state.threads.iter().map(|thread| thread.id);
        let forsaken = Vec::from_iter(threads.filter(|&id| !marking.reached.contains(&Name::Thread(id))));
        // They go on, or stay, with all that they hold. A trace knows variables by their numbers, so it keeps them.
        marking.unvisited.extend(forsaken.iter().copied().map(Name::Thread));
        if host.wants_steps() {
            marking.unvisited.extend(self.stepper.names.variables().map(Name::Variable));
        }
        self.mark(&mut marking);

        let (mut work, mut most_bytes) = (marking.reached.len() as u64, u64::MAX);
        if let Some(program) = self.stepper.program.as_linear() {
            work += program.keep_only(&marking.values);
            most_bytes = program.most_live_bytes() / PARTS_OF_THE_CAP;
            let is_kept = |variable| marking.reached.contains(&Name::Variable(variable));
            self.state.memory.table().retain(|location, _| is_kept(location.variable));
            self.stepper.names.own().keep_only(is_kept);
        }
        self.due.steps = self.steps + STEPS_BETWEEN_SWEEPS.max(work);
        let bytes = BYTES_BETWEEN_SWEEPS.max(work * BYTES_FOR_A_TERM).min(most_bytes);
        self.due.allocated_bytes = self.stepper.program.usage().allocated_bytes + bytes;
        if !may_tell {
            return false;
        }
        self.due.telling = self.queues.now().saturating_add(BETWEEN_TELLINGS.max(work * 100));
        self.due.thrift = self.queues.now().saturating_add(work * 10);
        let told = if marking.is_unsure { &[] } else { &forsaken[..] };
        told.iter().for_each(|&id| self.intervene(host, id, Answer::Deadlocked));
        !told.is_empty()
    }

    fn roots(&mut self) -> Marking {
        let mut marking = Marking::default();
        for (location, contents) in self.state.memory.table().iter() {
            marking.contents.entry(location.variable).or_default().extend(contents);
        }
        for (variable, thread) in self.queues.waits() {
            marking.waiters.entry(variable).or_default().push(thread);
        }
        if let Some(program) = self.stepper.program.as_linear() {
            program.begin_sweep(&mut marking.unvisited);
        }
        let known = marking.contents.keys().chain(marking.waiters.keys()).copied();
        let is_lasting =
            |&variable: &Variable| variable.as_global().is_some() || self.stepper.program.is_pinned(variable);
        marking.unvisited.extend(known.filter(is_lasting).map(Name::Variable));
        for &thread in &self.state.threads {
            if !(self.queues.is_waiting(thread.id) && self.stepper.can_be_told_of_deadlock(thread)) {
                marking.unvisited.push(Name::Thread(thread.id));
            }
        }
        let private = &self.state.private;
        for entry in Vec::from_iter(private.buffered.iter().chain(&private.copies).copied()) {
            marking.unvisited.push(Name::Variable(entry.location.variable));
            self.visit(&mut marking, Term::Value(entry.value));
        }
        marking
    }

    fn mark(&mut self, marking: &mut Marking) {
        while let Some(name) = marking.unvisited.pop() {
            if !marking.reached.insert(name) {
                continue;
            }
            match name {
                Name::Thread(id) => {
                    let Some(thread) = self.state.thread(id) else { continue };
                    marking.values.extend(value_in(self.stepper.pending(thread).request));
                    self.visit(marking, Term::Continuation(thread.at));
                }
                Name::Variable(variable) => {
                    let changed = marking.contents.remove(&variable);
                    // A first value that has been replaced is never read again, unless other cells share it.
                    let origin = self.stepper.names.origin(variable);
                    let origin = origin.filter(|origin| changed.is_none() || origin.kind == VariableKind::Array);
                    for value in changed.into_iter().flatten().chain(origin.and_then(|origin| origin.initial)) {
                        self.visit(marking, Term::Value(value));
                    }
                    marking.unvisited.extend(marking.waiters.remove(&variable).into_iter().flatten().map(Name::Thread));
                }
            }
        }
    }

    fn visit(&mut self, marking: &mut Marking, term: Term) {
        if let Term::Value(value) = term {
            marking.values.push(value);
        }
        let mut names = Vec::new();
        match self.stepper.program.as_linear() {
            Some(program) => program.add_names(term, &mut names),
            None => marking.is_unsure |= self.stepper.program.shape(term, &mut names).is_none(),
        }
        marking.unvisited.append(&mut names);
    }
}

fn value_in(request: Request) -> Option<Value> {
    use crate::program::MVarOperation::{Put, TryPut};
    match request {
        Request::New(_, value) | Request::Finish(value) => value,
        Request::Write(_, value, _) | Request::MVar(_, Put(value) | TryPut(value)) | Request::ThrowTo(_, value) => {
            Some(value)
        }
        _ => None,
    }
}
