//! Green threads, and the table in which a worker keeps its own.

use std::collections::VecDeque;
use std::ops::{Index, IndexMut};
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::migrate::Habits;
use super::stm::Transaction;
use crate::hardware::Hardware;
use crate::heap::{Collection, Tracer};
use crate::reducer::Thread;
use crate::value::Value;

/// A thread's number. Divided by the number of cores, it leaves the core that the thread was forked for.
pub type ThreadId = u64;

/// A thread's place in its worker's table.
pub type Slot = usize;

/// About what a thread takes in a worker's index and queues.
const BYTES_IN_TABLES: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Ready,
    /// For the term in its arguments, which another thread is evaluating.
    Stalled,
    Asleep {
        until: Duration,
    },
    // These three hold a ticket.
    OnMVar,
    OnTransaction,
    Throwing,
}

impl State {
    /// Whether the thread waits for a variable.
    pub fn is_blocked(self) -> bool {
        matches!(self, State::OnMVar | State::OnTransaction)
    }
}

/// An asynchronous exception on its way.
#[derive(Clone, Copy)]
pub struct Throw {
    pub exception: Value,
    /// The ticket of the thread that waits for it to arrive, if one does.
    pub sender: Option<Value>,
}

impl Throw {
    pub fn values(&mut self) -> impl IntoIterator<Item = &mut Value> {
        [&mut self.exception].into_iter().chain(&mut self.sender)
    }
}

pub struct Green {
    pub id: ThreadId,
    pub thread: Thread,
    pub state: State,
    /// Evaluates a spark, so nobody waits for it to end.
    pub is_spark: bool,
    /// Whether it has run an effect from pure code.
    pub has_run_effect: bool,
    /// While it is blocked, a term that stands for it in queues. Whoever claims that may wake it.
    pub ticket: Value,
    /// Exceptions that wait for it to be unmasked.
    pub pending: VecDeque<Throw>,
    pub transaction: Transaction,
    /// Present if it may move to another core.
    pub habits: Option<Habits>,
    /// Where it runs, unless it has been moved for talking.
    pub home: usize,
    /// Whether it is to go there at its next turn.
    pub is_due_home: bool,
    /// Whether it may hold young terms.
    is_touched: bool,
    /// Its part of [`Threads::bytes`].
    bytes: usize,
    /// The depth of its stack when that was worked out.
    weighed_words: usize,
}

impl Green {
    pub fn new(id: ThreadId, thread: Thread, home: usize) -> Green {
        Green {
            id,
            thread,
            state: State::Ready,
            is_spark: false,
            has_run_effect: false,
            ticket: Value::UNIT,
            pending: VecDeque::new(),
            transaction: Transaction::default(),
            habits: None,
            home,
            is_due_home: false,
            is_touched: false,
            bytes: 0,
            weighed_words: 0,
        }
    }

    /// All that it holds outside its stack.
    pub fn values(&mut self) -> impl Iterator<Item = &mut Value> {
        let Green { thread, ticket, pending, transaction, .. } = self;
        let request = [&mut thread.answer].into_iter().chain(&mut thread.arguments);
        request.chain([ticket]).chain(pending.iter_mut().flat_map(Throw::values)).chain(transaction.values())
    }

    fn trace<H: Hardware>(&mut self, tracer: &mut Tracer<'_, '_, H>) {
        let young_before = tracer.young_roots;
        self.thread.trace(tracer);
        tracer.value(&mut self.ticket);
        self.pending.iter_mut().flat_map(Throw::values).for_each(|value| tracer.value(value));
        self.transaction.values().for_each(|value| tracer.value(value));
        self.is_touched = tracer.young_roots != young_before;
    }
}

#[derive(Default)]
pub struct Threads {
    slots: Vec<Option<Green>>,
    free: Vec<Slot>,
    by_id: FxHashMap<ThreadId, Slot>,
    /// The threads that may hold young terms, so that a minor collection does not visit a crowd of blocked ones.
    touched: Vec<Slot>,
    /// What the forked threads and their stacks take, which counts as live data.
    pub bytes: usize,
}

impl Threads {
    pub fn add(&mut self, green: Green) -> Slot {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.slots.push(None);
            self.slots.len() - 1
        });
        self.by_id.insert(green.id, slot);
        self.slots[slot] = Some(green);
        self.index_mut(slot);
        slot
    }

    pub fn remove(&mut self, slot: Slot) -> Green {
        let mut green = self.slots[slot].take().expect("a thread is removed once");
        self.by_id.remove(&green.id);
        self.free.push(slot);
        self.bytes -= std::mem::take(&mut green.bytes);
        green.is_touched = false;
        // Threads that allocate nothing cause no collection to clear this list.
        if self.touched.last() == Some(&slot) {
            self.touched.pop();
        }
        green
    }

    pub fn get(&self, slot: Slot) -> Option<&Green> {
        self.slots[slot].as_ref()
    }

    /// Whether a thread is still there, and its stack is not as deep as when it was last weighed.
    #[inline]
    pub fn has_changed_weight(&self, slot: Slot) -> bool {
        self.get(slot).is_some_and(|green| green.thread.stack_words() != green.weighed_words)
    }

    /// Brings a thread's part of `bytes` up to date.
    pub fn weigh(&mut self, slot: Slot, is_counted: bool) {
        let green = &mut self[slot];
        green.weighed_words = green.thread.stack_words();
        let bytes = if is_counted { size_of::<Green>() + BYTES_IN_TABLES + green.thread.stack_bytes() } else { 0 };
        let before = std::mem::replace(&mut green.bytes, bytes);
        self.bytes = self.bytes - before + bytes;
    }

    #[inline]
    pub fn habits(&mut self, slot: Slot) -> Option<&mut Habits> {
        self.slots[slot].as_mut()?.habits.as_mut()
    }

    pub fn has_blocked(&self) -> bool {
        self.slots.iter().flatten().any(|green| green.state.is_blocked())
    }

    pub fn find(&self, id: ThreadId) -> Option<Slot> {
        self.by_id.get(&id).copied()
    }

    /// In the order in which they were made.
    pub fn all(&self) -> Vec<Slot> {
        let mut slots: Vec<Slot> = self.by_id.values().copied().collect();
        slots.sort_by_key(|&slot| self[slot].id);
        slots
    }

    pub fn trace<H: Hardware>(&mut self, tracer: &mut Tracer<'_, '_, H>) {
        // A slot that was used again is listed twice.
        self.touched.sort_unstable();
        self.touched.dedup();
        if tracer.collection == Collection::Minor {
            for &slot in &self.touched {
                self.slots[slot].iter_mut().for_each(|green| green.trace(tracer));
            }
        } else {
            self.slots.iter_mut().flatten().for_each(|green| green.trace(tracer));
            self.touched = (0..self.slots.len()).collect();
        }
        self.touched.retain(|&slot| self.slots[slot].as_ref().is_some_and(|green| green.is_touched));
    }
}

impl Index<Slot> for Threads {
    type Output = Green;

    #[inline]
    fn index(&self, slot: Slot) -> &Green {
        self.get(slot).expect("the slot holds a thread")
    }
}

impl IndexMut<Slot> for Threads {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut Green {
        let green = self.slots[slot].as_mut().expect("the slot holds a thread");
        if !green.is_touched {
            green.is_touched = true;
            self.touched.push(slot);
        }
        green
    }
}
