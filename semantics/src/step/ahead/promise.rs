//! Early writes. A thread that has stopped at a read may send a later write to memory first, if it makes that same
//! write whatever the read returns. From then on it reads only values with which it will still make the write.
//!
//! A read is *late* for a promise if it takes effect after it. The write may depend on any read that is not.

use super::{Next, Scout, Stepper};
use crate::machine::{Entry, Moment, Past};
use crate::program::{Answer, Location, Request, ThreadId, Value};
use crate::state::{Move, State, Thread};

/// How many accesses may be tried to answer one question. A write that takes more to justify is not made early.
const EFFORT: u32 = 5000;

/// A scout, and the read at which it has stopped.
type Reader = (Scout, Next);

/// One question about a thread's future.
struct Inquiry<'s, 'p> {
    stepper: &'s mut Stepper<'p>,
    state: &'s State,
    effort: u32,
}

impl Stepper<'_> {
    pub(super) fn keeps_promises(&mut self, state: &State, scout: &Scout, read: Next, choice: (Value, Moment)) -> bool {
        scout.past.promises().next().is_none()
            || !self.knowledge.is_in_use()
            || Inquiry { stepper: self, state, effort: EFFORT }.can_go_on_with(scout, read, choice)
    }

    /// The writes that a thread may make early, in the order in which it can get to them.
    pub(crate) fn promises(&mut self, state: &State, thread: Thread, moves: &mut Vec<Move>) {
        // An exception that is waiting for the thread may not let it get there.
        let awaits_thread =
            |other: &Thread| other.queued > 0 && matches!(self.pending(*other).request, Request::ThrowTo(..));
        if !self.looks_ahead() || thread.fencing || state.threads.len() == 1 || state.threads.iter().any(awaits_thread)
        {
            return;
        }
        let Some((scout, _)) = self.at_read(state, thread).filter(|(_, read)| !read.is_ordered) else { return };
        let mut writes = Vec::new();
        Inquiry { stepper: self, state, effort: EFFORT }.collect_writes(scout, thread, &mut writes);
        for (location, value) in writes {
            let mut after = state.clone();
            self.make_promise(&mut after, thread.id, location, value);
            let scout = self.scout(&after, thread);
            let promise = *scout.past.promises().last().expect("it has just been made");
            let is_trusted = !self.knowledge.is_in_use();
            let mut inquiry = Inquiry { stepper: self, state: &after, effort: EFFORT };
            // If the write had to wait for the pending read, the thread might as well make that first.
            if is_trusted
                || inquiry.is_free_of(vec![scout.clone()], scout.past.now(), promise) && inquiry.can_go_on(scout)
            {
                moves.push(Move::Promise { thread: thread.id, location, value });
            }
        }
    }

    fn make_promise(&self, state: &mut State, thread: ThreadId, location: Location, value: Value) {
        let old = self.load(state, location).expect("only an MVar can be empty");
        Past::change(&mut state.private, thread, |past| past.promise(location, old, value));
        self.let_caches_keep(state, thread, location);
        self.store(state, location, Some(value));
    }

    pub(in crate::step) fn promise(&mut self, state: &mut State, thread: ThreadId, location: Location, value: Value) {
        self.make_promise(state, thread, location, value);
        self.journal.writes.push((location, value));
    }
}

impl Inquiry<'_, '_> {
    fn next_access(&mut self, scout: &mut Scout) -> Option<Next> {
        self.effort = self.effort.checked_sub(1)?;
        self.stepper.next_access(scout)
    }

    fn after_read(&mut self, scout: &Scout, read: Next, choice: (Value, Moment)) -> Scout {
        let mut scout = scout.clone();
        self.stepper.pass_read(self.state, &mut scout, read, choice);
        scout
    }

    /// The plain writes that the thread can get to, and that follow no other of its writes to their location.
    fn collect_writes(&mut self, mut scout: Scout, start: Thread, found: &mut Vec<(Location, Value)>) {
        while let Some(next) = self.next_access(&mut scout) {
            let Some(value) = next.written else {
                for choice in self.stepper.readable(self.state, &scout, next) {
                    let mut scout = scout.clone();
                    scout.past.read(next.location, choice.1, next.is_ordered);
                    self.stepper.answer(&mut scout, next, Answer::Value(choice.0));
                    self.collect_writes(scout, start, found);
                }
                return;
            };
            let origin = self.stepper.names.origin(next.location.variable);
            let is_unmade =
                origin.is_some_and(|origin| origin.creator == start.id && origin.ordinal >= start.variables_made);
            let is_promised = scout.past.promises().any(|promise| promise.location == next.location);
            let has_to_wait = next.is_ordered || scout.writes.iter().any(|write| write.0 == next.location);
            if !(is_unmade || is_promised || has_to_wait || found.contains(&(next.location, value))) {
                found.push((next.location, value));
            }
            self.stepper.pass_write(&mut scout, next, value);
        }
    }

    /// Takes a scout past a write, unless that breaks a promise or must come before one.
    fn pass_write(&mut self, scout: &mut Scout, next: Next, value: Value) -> bool {
        let promise = scout.past.promises().find(|promise| promise.location == next.location);
        let is_kept = promise.is_none_or(|promise| promise.value == value && !next.is_ordered);
        self.stepper.pass_write(scout, next, value);
        is_kept
    }

    /// Whether the thread has some way to keep all its promises.
    fn can_go_on(&mut self, mut scout: Scout) -> bool {
        while scout.past.promises().next().is_some() {
            let Some(next) = self.next_access(&mut scout) else { return false };
            let Some(value) = next.written else {
                let choices = self.stepper.readable(self.state, &scout, next);
                return choices.into_iter().any(|choice| self.can_go_on_with(&scout, next, choice));
            };
            if !self.pass_write(&mut scout, next, value) {
                return false;
            }
        }
        true
    }

    fn can_go_on_with(&mut self, scout: &Scout, read: Next, (value, moment): (Value, Moment)) -> bool {
        let mut overtaking = scout.past.promises().filter(|promise| promise.note.moment <= moment);
        overtaking.all(|&promise| self.is_free_of(vec![scout.clone()], moment, promise)) && {
            let after = self.after_read(scout, read, (value, moment));
            self.can_go_on(after)
        }
    }

    /// Whether the promise is kept if the first scout's pending read is late, whatever that returns. The scouts are
    /// the thread with each answer to the reads that are late already.
    fn is_free_of(&mut self, scouts: Vec<Scout>, moment: Moment, promise: Entry) -> bool {
        let Some((group, mut others)) = self.group(scouts) else { return false };
        for (scout, read) in group {
            if read.is_ordered
                || read.location == promise.location
                || scout.past.address_known(read.location) >= promise.note.moment
            {
                return false;
            }
            for value in self.stepper.possible_values(self.state, &scout, read) {
                others.push(self.after_read(&scout, read, (value, moment)));
            }
        }
        self.all_keep(others, promise)
    }

    /// The scouts that read the same location as the first, and the others.
    fn group(&mut self, scouts: Vec<Scout>) -> Option<(Vec<Reader>, Vec<Scout>)> {
        let (mut group, mut others) = (Vec::<Reader>::new(), Vec::new());
        for mut scout in scouts {
            let read = self.next_access(&mut scout)?;
            if group.first().is_none_or(|(_, first)| first.location == read.location) {
                group.push((scout, read));
            } else {
                others.push(scout);
            }
        }
        Some((group, others))
    }

    fn all_keep(&mut self, scouts: Vec<Scout>, promise: Entry) -> bool {
        let mut reading = Vec::new();
        for mut scout in scouts {
            while scout.past.promises().any(|other| *other == promise) {
                let Some(next) = self.next_access(&mut scout) else { return false };
                // A write stays after every access whose address is not known yet.
                if scout.past.address_known(next.location) >= promise.note.moment {
                    return false;
                }
                match next.written {
                    Some(value) if self.pass_write(&mut scout, next, value) => {}
                    Some(_) => return false,
                    None => {
                        reading.push(scout);
                        break;
                    }
                }
            }
        }
        let Some(now) = reading.iter().map(|scout| scout.past.now()).max() else { return true };
        // The next read is made before the promise, with one answer for all the scouts, or else it is late too.
        let Some((group, others)) = self.group(reading.clone()) else { return false };
        for index in 0.. {
            let early = |(scout, read): &Reader| {
                let choices = self.stepper.readable(self.state, scout, *read);
                let choice = choices.get(index).filter(|choice| choice.1 < promise.note.moment)?;
                Some(self.after_read(scout, *read, *choice))
            };
            let Some(answered) = group.iter().map(early).collect::<Option<Vec<Scout>>>() else { break };
            if self.all_keep([answered, others.clone()].concat(), promise) {
                return true;
            }
        }
        self.is_free_of(reading, now, promise)
    }
}
