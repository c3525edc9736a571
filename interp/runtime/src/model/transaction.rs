//! The steps that have memory to themselves: transactions, atomic updates and calls on handles.

use heddle_compile::bytecode::Prim;
use heddle_semantics::program::{Continuation, Location, Transaction};
use rustc_hash::FxHashMap;

use super::{Modelled, Stopped};
use crate::terms::Terms;
use crate::value::Value;

enum Verdict {
    Commit,
    Retry,
}

/// Finds the newest write to a location without searching the log.
#[derive(Default)]
struct LogIndex {
    newest: FxHashMap<Location, usize>,
    /// For each write in the log, the one that it hides.
    hidden: Vec<Option<usize>>,
}

impl Modelled<'_> {
    /// Serves the running thread's request, and runs it to the next. `None` means `retry`.
    pub(super) fn atomically(&mut self, prim: Prim, memory: &mut dyn Transaction) -> Option<Continuation> {
        match prim {
            Prim::BeginTransaction => {
                let verdict = self.run_transaction(memory);
                self.log.clear();
                self.handles.pass_on_output(memory);
                match verdict {
                    Ok(Verdict::Commit) => self.thread.answer = Value::TRUE,
                    Ok(Verdict::Retry) => return self.retry(),
                    Err(stopped) => return Some(self.park(stopped)),
                }
            }
            Prim::BeginLook => {
                return match self.look(memory) {
                    Ok(()) => self.retry(),
                    Err(stopped) => Some(self.park(stopped)),
                };
            }
            Prim::ReadTVarIO => self.thread.answer = self.read(memory, self.variable().cell(0)),
            Prim::AtomicWriteRef => memory.write(self.variable().cell(0), self.store_last_argument()),
            Prim::CasRef => self.compare_and_swap(memory),
            Prim::WriteBarrier | Prim::ReadBarrier => self.thread.answer = Value::UNIT,
            Prim::AtomicModifyRef | Prim::Record => {
                let location = self.variable().cell(0);
                let old = self.read(memory, location);
                let (pair, new) = self.reducer.modified(self.thread.arguments[1], old);
                self.thread.answer = pair;
                memory.write(location, self.store(new));
            }
            _ => {
                if let Err(stopped) = self.use_handle(prim, memory) {
                    return Some(self.park(stopped));
                }
            }
        }
        Some(self.run_and_park())
    }

    /// An interned term has no identity but its structure. Storing may collect, so each term is fetched afresh.
    fn compare_and_swap(&mut self, memory: &mut dyn Transaction) {
        let location = self.variable().cell(0);
        let held = self.read(memory, location);
        let is_same = match self.is_interned() {
            true => self.store(held) == self.store(self.thread.arguments[1]),
            false => self.reducer.heap.resolve(held) == self.reducer.heap.resolve(self.thread.arguments[1]),
        };
        if is_same {
            memory.write(location, self.store_last_argument());
        }
        let held = if is_same { self.thread.arguments[2] } else { self.read(memory, location) };
        self.thread.answer = self.reducer.heap.new_pair(Value::bool(is_same), held);
    }

    fn read(&self, memory: &mut dyn Transaction, location: Location) -> Value {
        let stored = memory.read(location).or_else(|| self.globals.initial(location));
        self.fetch(stored.expect("only an MVar can be empty"))
    }

    /// A linear thread must be back where it was, which is where the library's loop takes it.
    fn retry(&mut self) -> Option<Continuation> {
        if !self.is_interned() {
            let stopped = self.advance(false);
            self.park(stopped);
        }
        None
    }

    fn run_transaction(&mut self, memory: &mut dyn Transaction) -> Result<Verdict, Stopped> {
        let mut turn = self.begin_turn(false);
        let mut index = LogIndex::default();
        loop {
            let prim = self.next_primitive(&mut turn)?;
            if self.serve_privately(prim)? || self.serve_initialiser(prim)? {
                continue;
            }
            match prim {
                _ if self.enclosing_pure_code().is_some() => {
                    return Err(self.refuse("an action inside `unsafeIOToSTM`, `unsafePerformIO` or `mfix` in STM"));
                }
                Prim::NewTVar => {
                    let variable = memory.create(self.store_last_argument());
                    self.thread.answer = self.new_location(variable, 1);
                }
                Prim::ReadTVar => {
                    let location = self.variable().cell(0);
                    let logged = index.newest.get(&location).map(|&position| self.log[position].1);
                    self.thread.answer = logged.unwrap_or_else(|| self.read(memory, location));
                }
                Prim::WriteTVar => {
                    let location = self.variable().cell(0);
                    index.hidden.push(index.newest.insert(location, self.log.len()));
                    self.log.push((location, self.thread.arguments[1]));
                }
                Prim::Checkpoint => self.thread.answer = Value::small(self.log.len() as i64),
                Prim::RollBack => self.roll_back(&mut index, self.int_argument(0) as usize),
                Prim::Commit => {
                    for position in 0..self.log.len() {
                        let (location, term) = self.log[position];
                        if index.newest[&location] == position {
                            memory.write(location, self.store(term));
                        }
                    }
                    return Ok(Verdict::Commit);
                }
                Prim::AwaitChange => return Ok(Verdict::Retry),
                Prim::WriteText if !self.is_interned() => self.call_system(prim),
                _ => return Err(self.refuse("an `IO` action inside a transaction")),
            }
        }
    }

    fn roll_back(&mut self, index: &mut LogIndex, length: usize) {
        for ((location, _), hidden) in self.log.drain(length..).zip(index.hidden.drain(length..)).rev() {
            match hidden {
                Some(position) => index.newest.insert(location, position),
                None => index.newest.remove(&location),
            };
        }
    }
}
