//! Transactions: each thread logs what it reads and writes, and commits if nothing that it read has changed.

use std::sync::atomic::Ordering;

use heddle_compile::bytecode::Prim;

use super::crowd::SMALLEST_CROWD;
use super::green::{Slot, State};
use super::mvar::NONE;
use super::serve::{DONE, Reply};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::terms::{Fault, Terms};
use crate::value::{ConstructorId, Value};

// The cells of a `TVar`.
const CONTENTS: usize = 0;
/// The number of the commit that last wrote it.
const VERSION: usize = 1;
/// A list of the tickets of the threads that wait for it to change.
const WATCHERS: usize = 2;

#[derive(Default)]
pub struct Transaction {
    /// The commit as of which all of `reads` are known to hold.
    snapshot: u64,
    pub is_open: bool,
    reads: Vec<Value>,
    writes: Vec<(Value, Value)>,
}

impl Transaction {
    pub fn values(&mut self) -> impl Iterator<Item = &mut Value> {
        self.reads.iter_mut().chain(self.writes.iter_mut().flat_map(|(tvar, value)| [tvar, value]))
    }

    pub fn clear(&mut self) {
        self.is_open = false;
        self.reads.clear();
        self.writes.clear();
    }
}

impl<H: Hardware> Worker<'_, H> {
    pub fn new_tvar(&mut self, contents: Value) -> Value {
        self.reducer.heap.new_cells(&[contents, Value::small(0), Value::NIL])
    }

    pub fn serve_transaction(&mut self, slot: Slot, prim: Prim, first: Value, second: Value) -> Reply {
        let mut log = std::mem::take(&mut self.threads[slot].transaction);
        let reply = match prim {
            Prim::BeginTransaction if log.is_open => self.fault(Fault::NestedAtomically),
            Prim::BeginTransaction => {
                log.clear();
                log.is_open = true;
                DONE
            }
            Prim::WriteTVar => {
                self.counted.stm_writes += 1;
                log.writes.push((first, second));
                DONE
            }
            Prim::Checkpoint => Reply::Answer(Value::small(log.writes.len() as i64)),
            Prim::RollBack => {
                log.writes.truncate(self.reducer.heap.int(first) as usize);
                DONE
            }
            _ => self.synchronise(true, |worker| match prim {
                Prim::ReadTVarIO => Reply::Answer(worker.cell(first, CONTENTS)),
                Prim::ReadTVar => worker.read_tvar(&mut log, first),
                Prim::Commit => worker.commit(&mut log),
                _ => worker.await_change(slot, &mut log),
            }),
        };
        self.threads[slot].transaction = log;
        reply
    }

    /// Whether what the transaction has read is still so. It is checked at every read, so that a transaction never
    /// computes with values that did not hold together.
    fn is_valid(&self, log: &mut Transaction) -> bool {
        let now = self.runtime.exchange.commits.load(Ordering::Relaxed);
        let is_unchanged = |&tvar| self.reducer.heap.int(self.cell(tvar, VERSION)) as u64 <= log.snapshot;
        let is_valid = now == log.snapshot || log.reads.iter().all(is_unchanged);
        if is_valid {
            log.snapshot = now;
        }
        is_valid
    }

    fn read_tvar(&mut self, log: &mut Transaction, tvar: Value) -> Reply {
        let heap = &self.reducer.heap;
        if let Some(&(_, value)) = log.writes.iter().rfind(|&&(written, _)| heap.relocate(written) == tvar) {
            return Reply::Answer(value);
        }
        if !self.is_valid(log) {
            log.is_open = false;
            return self.fault(Fault::TransactionConflict);
        }
        if log.reads.last() != Some(&tvar) {
            log.reads.push(tvar);
        }
        Reply::Answer(self.cell(tvar, CONTENTS))
    }

    fn commit(&mut self, log: &mut Transaction) -> Reply {
        let is_valid = self.is_valid(log);
        if is_valid && !log.writes.is_empty() {
            let version = log.snapshot + 1;
            self.runtime.exchange.commits.store(version, Ordering::Relaxed);
            for &(tvar, value) in &log.writes {
                self.set_cell(tvar, CONTENTS, value);
                self.set_cell(tvar, VERSION, Value::small(version as i64));
                self.wake_watchers(tvar);
            }
        }
        log.clear();
        Reply::Answer(Value::bool(is_valid))
    }

    fn wake_watchers(&mut self, tvar: Value) {
        let watchers = self.cell(tvar, WATCHERS);
        if watchers != Value::NIL {
            self.set_cell(tvar, WATCHERS, Value::NIL);
            let tickets = self.reducer.heap.list(watchers);
            let is_crowd = tickets.iter().filter(|&&ticket| !self.is_claimed(ticket)).nth(SMALLEST_CROWD - 1).is_some();
            for ticket in tickets.into_iter().rev() {
                match self.claim_waiter(ticket) {
                    Some(claim) if is_crowd => self.answer_in_crowd(claim),
                    Some(claim) => self.answer(claim, Value::UNIT),
                    None => {}
                }
            }
        }
    }

    fn await_change(&mut self, slot: Slot, log: &mut Transaction) -> Reply {
        let reply = if self.is_valid(log) {
            let ticket = self.issue_ticket(slot, NONE);
            log.reads.iter().for_each(|&tvar| self.watch(tvar, ticket));
            Reply::Wait(State::OnTransaction)
        } else {
            DONE
        };
        log.clear();
        reply
    }

    /// Tickets that were claimed through other variables go, or one that is never written would hoard them.
    fn watch(&mut self, tvar: Value, ticket: Value) {
        let mut watchers = self.cell(tvar, WATCHERS);
        while let Some((_, rest)) = self.reducer.heap.uncons(watchers).filter(|&(first, _)| self.is_claimed(first)) {
            watchers = rest;
        }
        let watchers = self.reducer.heap.construct(ConstructorId::CONS, &[ticket, watchers]);
        self.set_cell(tvar, WATCHERS, watchers);
    }
}
