//! What fairness asks of each thread in a state.

use crate::explore::footprint::Resource;
use crate::explore::search::Search;
use crate::explore::visited::StateId;
use crate::machine::{Entry, Role};
use crate::program::{Pattern, Request, Section, Value};
use crate::state::Thread;
use crate::step::Readiness;
use rustc_hash::FxHashMap;

/// A buffered write or a stale copy, in terms that no renaming changes.
pub type Token = (Resource, Pattern);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    /// It cannot move, or it is a `main` that sleeps and will change nothing afterwards, which counts as going on.
    None,
    /// Weak fairness: it moves unless at times it cannot.
    Weak,
    /// Strong fairness: it moves unless from some time on it never can. A thread that waits for an `MVar` or in
    /// `throwTo` can always join the queue, and is then served at one of the next chances.
    Strong,
}

pub struct ThreadOutlook {
    pub claim: Claim,
    /// It is inside `eventually`.
    pub must_leave: bool,
    pub buffered: Vec<Token>,
    pub copies: Vec<(Value, Token)>,
}

pub struct Outlook {
    /// By position.
    pub threads: Vec<ThreadOutlook>,
    /// What threads that have finished still have in their buffers.
    pub orphaned: Vec<Token>,
}

#[derive(Default)]
pub struct Outlooks(FxHashMap<StateId, Outlook>);

impl std::ops::Index<StateId> for Outlooks {
    type Output = Outlook;

    fn index(&self, state: StateId) -> &Outlook {
        &self.0[&state]
    }
}

impl Outlooks {
    pub fn of(&mut self, search: &mut Search, state: StateId) -> &Outlook {
        self.0.entry(state).or_insert_with(|| search.outlook(state))
    }
}

impl Search<'_, '_> {
    fn outlook(&mut self, id: StateId) -> Outlook {
        self.load(id);
        let threads = self.order.clone().into_iter().map(|thread| self.thread_outlook(thread)).collect();
        let state = &self.current.state;
        let orphaned: Vec<Entry> =
            state.private.buffered.iter().filter(|it| state.position(it.thread).is_none()).copied().collect();
        Outlook { threads, orphaned: orphaned.iter().map(|entry| self.token(entry)).collect() }
    }

    fn thread_outlook(&mut self, thread: Thread) -> ThreadOutlook {
        let state = &self.current.state;
        let must_leave = self.stepper.open_sections(thread).any(|open| open.section == Section::Eventually);
        let is_quiet =
            || self.is_finished && !must_leave && !self.may_access.set(self.current.locals[0]).changes_memory();
        let claim = match (self.stepper.readiness(state, thread), self.stepper.pending(thread).request) {
            _ if self.stepper.is_dormant_main(thread) && is_quiet() => Claim::None,
            (Readiness::Ready, Request::MVar(..) | Request::ThrowTo(..)) => Claim::Strong,
            (Readiness::Ready | Readiness::Asleep | Readiness::Stuck, _) => Claim::Weak,
            _ => Claim::None,
        };
        let own = |entries: &[Entry]| Vec::from_iter(entries.iter().filter(|entry| entry.thread == thread.id).copied());
        let (buffered, copies) = (own(&state.private.buffered), own(&state.private.copies));
        let buffered = buffered.iter().map(|entry| self.token(entry)).collect();
        let copies = copies
            .iter()
            .filter(|entry| entry.note.role == Role::Stale)
            .map(|entry| (entry.value, self.token(entry)))
            .collect();
        ThreadOutlook { claim, must_leave, buffered, copies }
    }

    fn token(&mut self, entry: &Entry) -> Token {
        let resource = self.may_access.aliases.representative(Resource::cell(entry.location));
        (resource, self.canonical.pattern(self.stepper, entry.value))
    }
}
