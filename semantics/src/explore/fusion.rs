//! Fused reads: a reduction for threads that read a variable and write straight away, as `modifyIORef` does.
//!
//! No other thread can tell whether the read has happened. So the search puts it off, remembers each value that it
//! could have returned, and then makes the read and the write in one move. Three threads that may each have read 0, 1 or
//! 2 are one state in place of 27. And a state in which each thread could have read no more than in another one is not
//! needed at all: see [`super::covers`].
//!
//! That keeps every state in which the program ends or breaks a property, but not the shape of the graph. So it is used
//! only where there is no cycle and no sleeping `main`, which leaves no fault to be read off that shape. Nor may anything
//! be buffered, or any thread be thrown at between its two steps. A large search tries it if the program has been like
//! that so far, and starts again without it as soon as the program is not, or fusing saves too little.

use super::draft::{Desk, Drafter};
use super::packing::Unpacked;
use super::search::{Halt, Search};
use crate::canonical::Renaming;
use crate::program::{Continuation, Location, Request, Value};
use crate::state::{Move, State, Thread};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::ops::ControlFlow::{self, Break, Continue};

/// A smaller search is quick as it is.
const STATES_BEFORE_FUSING: usize = 8_000;
/// In plain states.
const COST_OF_A_FUSED_STATE: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fusing {
    Untried,
    On,
    Off,
}

/// The values that a thread's pending read could have returned, and after which it writes: a bit for each.
pub type Readable = u64;

#[derive(Default)]
pub struct LateReads {
    /// By bit. A read of any further value is not fused.
    values: IndexSet<Value, FxBuildHasher>,
    bits: FxHashMap<(Continuation, Value), Readable>,
}

impl LateReads {
    pub fn values(&self, mut readable: Readable) -> impl Iterator<Item = Value> {
        std::iter::from_fn(move || {
            let bit = readable.trailing_zeros() as usize;
            readable &= readable.checked_sub(1)?;
            Some(self.values[bit])
        })
    }
}

impl Drafter<'_, '_> {
    /// Where the thread writes to memory at once, after it has read this value.
    fn write_after(&mut self, thread: Thread, value: Value) -> Option<Location> {
        let writer = self.stepper.having_read(thread, value);
        let Request::Write(location, _, monad) = self.stepper.pending(writer).request else { return None };
        (!self.stepper.buffers_writes(monad)).then_some(location)
    }

    /// The bit of the value that a thread's pending read would return now, if that read is fused.
    fn present_bit(&mut self, state: impl Fn(&Desk) -> &State, thread: Thread) -> Readable {
        let Request::Read(location, _) = self.stepper.pending(thread).request else { return 0 };
        let value = self.stepper.load(state(self.desk), location).expect("only an MVar can be empty");
        if let Some(&bit) = self.late_reads.bits.get(&(thread.at, value)) {
            return bit;
        }
        // A value that names a variable would have to be renamed, and would keep that variable alive.
        let fuses = self.write_after(thread, value).is_some() && !self.canonical.holds_names(self.stepper, value);
        let Some(LateReads { values, bits }) = self.late_reads.learner() else { return 0 };
        let has_room = values.len() < Readable::BITS as usize || values.contains(&value);
        let bit = if fuses && has_room { 1 << values.insert_full(value).0 } else { 0 };
        bits.insert((thread.at, value), bit);
        bit
    }

    pub fn begin_readable(&mut self) {
        for place in 0..self.desk.next.state.threads.len() {
            let bit = self.present_bit(|desk| &desk.next.state, self.desk.next.state.threads[place]);
            self.desk.next.readable.push(bit);
        }
    }

    /// After a move, a thread that has stayed at its read keeps what it could have read before.
    pub fn update_readable(&mut self) {
        self.desk.next.readable.clear();
        for place in 0..self.desk.next.state.threads.len() {
            let (thread, current) = (self.desk.next.state.threads[place], &self.desk.current);
            let has_moved = self.stepper.journal.changes.iter().any(|change| change.1.id == thread.id);
            let before = current.state.position(thread.id).filter(|_| !has_moved).map(|place| current.readable[place]);
            let readable = match before {
                Some(before) if self.stepper.journal.writes.is_empty() => before,
                _ => before.unwrap_or(0) | self.present_bit(|desk| &desk.next.state, thread),
            };
            self.desk.next.readable.push(readable);
        }
    }

    /// Tells the cast what else the move of a reader touches.
    pub fn announce_fused_writes(&mut self) {
        self.desk.cast.fused_writes.clear();
        for place in 0..self.desk.current.readable.len() {
            let (thread, readable) = (self.desk.current.state.threads[place], self.desk.current.readable[place]);
            let values: SmallVec<[Value; 16]> = self.late_reads.values(readable).collect();
            for value in values {
                let write = self.write_after(thread, value).map(|location| (thread.id, location));
                let writes = &mut self.desk.cast.fused_writes;
                writes.extend(write.filter(|write| writes.last() != Some(write)));
            }
        }
    }

    /// Replaces the step of each reader by one for each value that it could have read.
    pub fn fuse(&mut self, moves: &mut Vec<Move>) {
        let Unpacked { state, readable, .. } = &self.desk.current;
        let reader = |made: &Move| state.position(made.served()?).filter(|&place| readable[place] != 0);
        let steps: SmallVec<[_; 16]> = moves.drain(..).map(|made| (made, reader(&made))).collect();
        let are_alike =
            self.canonical.has_siblings(state) && self.canonical.glance(self.stepper, state, readable).is_some();
        for &(made, reader) in &steps {
            let Some(place) = reader else {
                moves.push(made);
                continue;
            };
            let (thread, mut readable) = (self.desk.current.state.threads[place], self.desk.current.readable[place]);
            for other in steps.iter().filter_map(|step| step.1).filter(|_| are_alike) {
                readable &= !self.left_to(other, place);
            }
            moves.extend(
                self.late_reads.values(readable).map(|value| Move::Step { thread: thread.id, copy: Some(value) }),
            );
            if self.present_bit(|desk| &desk.current.state, thread) == 0 {
                moves.push(made);
            }
        }
    }

    /// Of two threads at one read, which nothing names, let the one that could have read less go first. The state that
    /// this leads to covers the other. Gives the values that the second thread therefore need not try.
    fn left_to(&mut self, first: usize, second: usize) -> Readable {
        let Unpacked { state, readable, locals, .. } = &self.desk.current;
        let (one, other) = (&state.threads[first], &state.threads[second]);
        let could_read_less =
            readable[first] & !readable[second] == 0 && (readable[first], first) < (readable[second], second);
        if !could_read_less || first.min(second) == 0 || (one.at, one.sections) != (other.at, other.sections) {
            return 0;
        }
        self.may_access.learn_step(self.stepper, locals[first], other);
        self.may_access.learn_step(self.stepper, locals[second], one);
        readable[first]
    }
}

impl Search<'_, '_> {
    pub fn findings_allow_fusing(&self) -> bool {
        !self.findings.has_left_sequential && !self.may_access.has_throws && self.findings.abandoned.is_empty()
    }

    fn graph_allows_fusing(&self) -> bool {
        !self.graph.has_wakes && self.graph.cyclic_knots(self.returned_to.iter().copied()).is_empty()
    }

    /// Whether some read has led to a write in more than one way.
    fn has_something_to_fuse(&self) -> bool {
        let request = |thread| self.stepper.pending(thread).request;
        let is_fusible = |&(reader, writer): &(Thread, Thread)| {
            matches!((request(reader), request(writer)), (Request::Read(..), Request::Write(..)))
        };
        let mut readers = FxHashSet::default();
        self.may_access.steps().filter(is_fusible).any(|(reader, _)| !readers.insert(reader))
    }

    /// Sets of values can outnumber the values. A fused state also costs more, but late in a search to start again
    /// costs more still.
    fn fusing_pays(&mut self) -> bool {
        let members = self.covers.members;
        let least_gain = if members < 8 * STATES_BEFORE_FUSING { COST_OF_A_FUSED_STATE } else { 1 };
        members < STATES_BEFORE_FUSING / 2 || self.states_stood_for() >= least_gain * members
    }

    pub fn reconsider_fusing(&mut self) -> ControlFlow<Halt> {
        let (options, is_hasty) = (self.options, self.options.reduction.is_hasty());
        let fusing = self.fusing;
        match fusing {
            // It is about to stop anyway.
            Fusing::Untried if self.last_state.is_some_and(|last| last < usize::MAX) => {}
            Fusing::Untried if self.reached >= STATES_BEFORE_FUSING || is_hasty => {
                let is_plain = options.reduction.reduces() && !options.races && !self.stepper.machine.has_caches();
                let has_shapes = self.canonical.renaming != Renaming::Nothing;
                if !(is_plain && has_shapes && self.findings_allow_fusing() && self.graph_allows_fusing()) {
                    self.fusing = Fusing::Off;
                } else if is_hasty || self.has_something_to_fuse() {
                    return Break(Halt::Fusing(Fusing::On));
                }
            }
            Fusing::On if !self.graph_allows_fusing() || !self.frontier.is_empty() && !self.fusing_pays() => {
                return Break(Halt::Fusing(Fusing::Off));
            }
            _ => {}
        }
        Continue(())
    }

    /// Takes fused moves apart. Each read goes back to the last moment at which memory had its value.
    pub fn unfused(&mut self, moves: Vec<Move>) -> Vec<Move> {
        let mut history: Vec<(State, Vec<Move>)> = Vec::new();
        let mut state = self.start.clone();
        for &made in &moves {
            history.push((state.clone(), Vec::new()));
            if let Move::Step { thread, copy: Some(value) } = made {
                let request = state.thread(thread).map(|thread| self.stepper.pending(thread).request);
                let Some(Request::Read(location, _)) = request else { unreachable!("only a read is fused") };
                let moment = history.iter_mut().rfind(|moment| self.stepper.load(&moment.0, location) == Some(value));
                moment.expect("the thread could have read the value").1.push(Move::step(thread));
            }
            let rest = self.stepper.read_late(&mut state, made);
            self.stepper.apply(&mut state, rest);
        }
        let rest = |made| if let Move::Step { thread, .. } = made { Move::step(thread) } else { made };
        history.into_iter().zip(moves).flat_map(|((_, reads), made)| reads.into_iter().chain([rest(made)])).collect()
    }
}
