//! Evaluates the cheap thunks in a term before it is interned.
//!
//! `0 + 1 + 1` and `1 + 1` are different thunks for one value. Left alone, they would make equal states differ, and a
//! loop that stores a thunk on each turn would never come back to a state that it has been in. A thunk that fails,
//! takes long or has an effect is left as it was, so the program's meaning does not change.

use heddle_compile::bytecode::{Name, Prim};
use rustc_hash::FxHashSet;

use super::{Modelled, Store};
use crate::heap::{Header, Kind, Shape};
use crate::link::FrameKind;
use crate::reducer::{Stop, Thread};
use crate::value::Value;

/// Calls and jumps, for one thunk and for all those in a term.
const FUEL_FOR_ONE: i64 = 2_000;
const FUEL_FOR_ALL: i64 = 20_000;
/// What a thunk costs at least, which bounds how much of an endless list is built.
const FUEL_TO_START: i64 = 40;
/// A top-level thunk is evaluated only once, and must get as far as its `unsafePerformIO` to be known by its name.
const FUEL_FOR_TOP_LEVEL: i64 = 100_000;
/// A few calls can build a huge number.
const MOST_WORDS: u64 = 1 << 16;

/// The owner of a thunk that will never have a value.
const NO_THREAD: u64 = 1 << 48;

const ROOT: usize = 0;
const CANDIDATE: usize = 1;

impl Modelled<'_> {
    /// Gives the same term, wherever a collection has moved it.
    pub(super) fn speculate(&mut self, root: Value) -> Value {
        if !root.is_address() || self.has_lazy_writes {
            return root;
        }
        let fuel_of_turn = self.reducer.fuel;
        std::mem::swap(&mut self.thread, &mut self.spare_thread);
        self.examined[ROOT] = root;
        self.unexamined.push_back(root);
        self.examine_all();
        self.unexamined.clear();
        std::mem::swap(&mut self.thread, &mut self.spare_thread);
        self.reducer.fuel = fuel_of_turn;
        std::mem::replace(&mut self.examined, [Value::UNIT; 2])[ROOT]
    }

    /// Breadth first, so that an endless list does not use up the fuel of its neighbours.
    fn examine_all(&mut self) {
        let mut fuel = FUEL_FOR_ALL;
        let mut seen = FxHashSet::default();
        while let Some(next) = self.unexamined.pop_front().filter(|_| fuel > 0) {
            let Some((term, header)) = self.unfamiliar(next).filter(|&(term, _)| seen.insert(term)) else { continue };
            self.examined[CANDIDATE] = term;
            if header.kind() == Kind::THUNK {
                let collections = self.reducer.heap.counters().minor_collections;
                let has_value = self.try_candidate(header);
                fuel -= FUEL_TO_START + FUEL_FOR_ONE - self.reducer.fuel.clamp(0, FUEL_FOR_ONE);
                if self.reducer.heap.counters().minor_collections != collections {
                    seen.clear();
                }
                if has_value {
                    self.unexamined.push_front(self.examined[CANDIDATE]);
                    continue;
                }
            }
            if let Some((term, header)) = self.unfamiliar(self.examined[CANDIDATE]) {
                let fields = (0..header.size()).map(|index| self.reducer.heap.payload(term, index));
                self.unexamined.extend(fields.filter(|field| field.is_address()));
            }
        }
    }

    /// The term and its header, if it may hold thunks that have not been tried before.
    fn unfamiliar(&self, value: Value) -> Option<(Value, Header)> {
        let heap = &self.reducer.heap;
        let Shape::Term(term, header) = heap.shape(value) else { return None };
        let is_interned = matches!(&self.store, Store::Interned(interned) if interned.interner.knows(heap, term));
        let has_started = header == heap.program.builtins.thaw || heap.is_black_hole(term);
        (!header.kind().is_raw() && !is_interned && !has_started).then_some((term, header))
    }

    /// Runs a copy of the candidate, so that a failure leaves no mark on it. Says whether it has a value now.
    fn try_candidate(&mut self, header: Header) -> bool {
        let result =
            self.run_copy(header, false).or_else(|awaited| self.as_unknown_generator(header, awaited).ok_or(()));
        if let (Ok(value), Err(thunk)) = (result, self.reducer.heap.follow(self.examined[CANDIDATE])) {
            self.reducer.heap.update(thunk, value);
        }
        result.is_ok()
    }

    /// What is left of an unknown generator after a draw is as unknown as it was. Without this, a loop that passes its
    /// generator on would pile up draws that cannot be evaluated.
    fn as_unknown_generator(&mut self, header: Header, awaited: Option<usize>) -> Option<Value> {
        let unknown = awaited.filter(|&unknown| self.is_generator(self.sample_of(unknown)))?;
        let with_samples = self.run_copy(header, true).ok()?;
        self.is_generator(with_samples).then(|| self.new_unknown(unknown))
    }

    fn is_generator(&self, term: Value) -> bool {
        let name = self.reducer.heap.constructor(term).map(|it| self.reducer.program().constructor(it).name);
        name == Some(Name::new("Heddle.Random.Generator", "StdGen"))
    }

    /// Gives the copy's value, or else the unknown that it needs, if that is why it has none.
    fn run_copy(&mut self, header: Header, shows_samples: bool) -> Result<Value, Option<usize>> {
        let program = self.reducer.program();
        let copy = self.copy_above_unknowns(self.examined[CANDIDATE], shows_samples);
        let heap = &mut self.reducer.heap;
        let payload: Vec<Value> = (0..header.size()).map(|index| heap.payload(copy, index)).collect();
        self.thread = Thread::new(program, super::run::SPECULATING_THREAD);
        self.thread.evaluate(program, heap.new_term(header, payload));
        if self.run_briefly() {
            return Ok(self.thread.arguments[0]);
        }
        let awaited = self.thread.arguments.first().and_then(|&term| self.as_unknown(term));
        self.reducer.abandon(&mut self.thread);
        Err(awaited)
    }

    fn run_briefly(&mut self) -> bool {
        let most_words = self.reducer.heap.counters().allocated_words + MOST_WORDS;
        let mut extra_fuel = FUEL_FOR_TOP_LEVEL;
        self.reducer.fuel = FUEL_FOR_ONE;
        loop {
            match self.reducer.run(&mut self.thread) {
                Stop::Finished => return true,
                Stop::Collect => {
                    let is_greedy = self.reducer.heap.counters().allocated_words > most_words;
                    if self.collect().is_err() || is_greedy && !self.is_in_top_level_thunk() {
                        return false;
                    }
                }
                Stop::OutOfFuel if extra_fuel > 0 && self.is_in_top_level_thunk() => {
                    self.reducer.fuel = std::mem::take(&mut extra_fuel);
                }
                Stop::Request(Prim::Raise) => {
                    let exception = self.thread.arguments[0];
                    self.reducer.raise(&mut self.thread, exception);
                }
                Stop::Request(Prim::Unsafely) => {
                    self.put_off_unsafely();
                    return false;
                }
                // Only `unsafeIOToST` gets here. The request cannot be put off, so the thunk can never go on.
                Stop::Request(_) => {
                    let never = self.reducer.heap.new_term(Header::BLACK_HOLE, [Value::black_hole(NO_THREAD)]);
                    self.thread.evaluate(self.reducer.program(), never);
                    return false;
                }
                Stop::OutOfFuel | Stop::Stalled | Stop::Uncaught => return false,
            }
        }
    }

    fn is_in_top_level_thunk(&self) -> bool {
        let program = self.reducer.program();
        let mut thunks = self.thread.frames(program).filter(|frame| frame.kind() == FrameKind::Thunk);
        thunks.any(|frame| program.owner_of(frame.subject()).is_some())
    }
}
