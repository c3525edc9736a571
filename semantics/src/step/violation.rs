//! The faults that one state or one step shows. Those that take a whole graph of states are in `explore::liveness`.

use super::{Readiness, Stepper};
use crate::fault::{FaultKind, RacingAccess};
use crate::program::{AtomicKind, Continuation, Ending, Monad, Request, Section, Site, ThreadId};
use crate::state::{State, Thread};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub kind: FaultKind,
    /// That of the property, or the text of the exception.
    pub name: String,
    pub parties: Vec<Party>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Party {
    pub thread: ThreadId,
    pub site: Option<Site>,
    pub access: Option<RacingAccess>,
}

impl Party {
    pub fn new(thread: ThreadId, site: Option<Site>) -> Party {
        Party { thread, site, access: None }
    }
}

impl Stepper<'_> {
    /// The forked threads that the last move left dead of an exception, other than by being killed.
    pub fn deaths(&mut self) -> Vec<Violation> {
        let mut deaths = Vec::new();
        for index in 0..self.journal.changes.len() {
            let thread = self.journal.changes[index].1;
            let pending = self.pending(thread);
            if let Request::Finish(Some(exception)) = pending.request
                && !self.program.is_kill(exception)
            {
                let name = self.program.show(exception, &|_| String::new());
                let parties = vec![Party::new(thread.id, pending.site)];
                deaths.push(Violation { kind: FaultKind::Exception, name, parties });
            }
        }
        deaths
    }

    /// What is wrong in a state, apart from races. An invariant that cannot be checked gives where it is stuck.
    pub fn violations(&mut self, state: &State) -> Result<Vec<Violation>, Continuation> {
        let mut violations = Vec::new();
        let mut inside = 0;
        for &thread in &state.threads {
            inside += usize::from(thread.sections != super::Sections::NONE);
            match self.pending(thread).request {
                Request::Exit => violations.extend(self.bad_exit(thread)),
                Request::Atomic(AtomicKind::Invariant) => {
                    self.journal.clear();
                    match self.attempt(state, thread) {
                        Some(after) if self.pending(after).request == Request::Exit => {
                            let broken = self.bad_exit(after);
                            violations.extend(broken.map(|broken| Violation { parties: Vec::new(), ..broken }));
                        }
                        Some(after) => return Err(after.at),
                        None => {}
                    }
                }
                _ => {}
            }
        }
        if inside > 1 {
            violations.extend(self.company(state));
        }
        Ok(violations)
    }

    fn bad_exit(&self, thread: Thread) -> Option<Violation> {
        let (kind, name) = match (self.program.failure(thread.at), self.program.ending(thread.at)) {
            (Some((failure, label)), _) => (failure.into(), self.program.label(label)),
            (None, Ending::Exit(0)) => return None,
            (None, Ending::Deadlock) => (FaultKind::Deadlock, String::new()),
            (None, Ending::Exception(text)) => (FaultKind::Exception, text),
            (None, other) => (FaultKind::Exception, other.to_string()),
        };
        Some(Violation { kind, name, parties: vec![Party::new(thread.id, self.pending(thread).site)] })
    }

    /// Says where the threads of a livelock are, or those that are stuck; or in which section one starves, if any.
    pub(crate) fn lasting_violation(&self, kind: FaultKind, threads: &[Thread]) -> Option<Violation> {
        if kind != FaultKind::Starvation {
            let parties = threads.iter().map(|&thread| Party::new(thread.id, self.pending(thread).site)).collect();
            return Some(Violation { kind, name: String::new(), parties });
        }
        let thread = *threads.first()?;
        let outermost = self.open_sections(thread).filter(|open| open.section == Section::Eventually).last()?;
        let parties = vec![Party::new(thread.id, outermost.site)];
        Some(Violation { kind, name: self.program.label(outermost.label), parties })
    }

    /// The pairs of threads that are inside exclusive sections of one name.
    fn company(&self, state: &State) -> Vec<Violation> {
        let inside = |thread: &Thread| {
            let id = thread.id;
            self.open_sections(*thread).filter(|open| open.section == Section::Exclusive).map(move |open| (id, open))
        };
        let open: Vec<_> = state.threads.iter().flat_map(inside).collect();
        let together = pairs(&open).filter(|(one, other)| one.0 != other.0 && one.1.label == other.1.label);
        together
            .map(|(one, other)| Violation {
                kind: FaultKind::Exclusion,
                name: self.program.label(one.1.label),
                parties: vec![Party::new(one.0, one.1.site), Party::new(other.0, other.1.site)],
            })
            .collect()
    }

    /// The pairs of threads that are both about to access one location, where one writes and one access is plain.
    pub fn races(&mut self, state: &State) -> Vec<Violation> {
        let mut accesses: Vec<(Party, RacingAccess)> = Vec::new();
        for &thread in &state.threads {
            let pending = self.pending(thread);
            let mut note = |location, writes, is_plain| {
                let access = RacingAccess { location, writes, is_plain };
                accesses.push((Party { thread: thread.id, site: pending.site, access: Some(access) }, access));
            };
            match pending.request {
                Request::Read(location, monad) => note(location, false, monad != Monad::OrderedIo),
                Request::Write(location, _, monad) => note(location, true, monad != Monad::OrderedIo),
                Request::Atomic(AtomicKind::Update) if self.readiness(state, thread) == Readiness::Ready => {
                    self.journal.writes.iter().for_each(|&(location, _)| note(location, true, false));
                }
                _ => {}
            }
        }
        let racing = pairs(&accesses).filter(|((_, one), (_, other))| {
            one.location == other.location && (one.writes || other.writes) && (one.is_plain || other.is_plain)
        });
        let race = |(one, other): (&(Party, _), &(Party, _))| Violation {
            kind: FaultKind::Race,
            name: String::new(),
            parties: vec![one.0, other.0],
        };
        racing.map(race).collect()
    }
}

fn pairs<T>(items: &[T]) -> impl Iterator<Item = (&T, &T)> {
    items.iter().enumerate().flat_map(|(index, one)| items[index + 1..].iter().map(move |other| (one, other)))
}
