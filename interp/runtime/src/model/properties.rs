//! The primitives behind `Test.Heddle`: marks, failures, and the look that an invariant takes at memory.

use heddle_compile::bytecode::Prim;
use heddle_semantics::program::{AtomicKind, Ending, Failure, Label, Mark, Request, Section, Transaction};

use super::{Cause, Modelled, Stopped, Stored};
use crate::terms::{Fault, Terms};
use crate::value::Value;

// In the order of the constructors in `Heddle.Property`.
const MARKS: [Mark; 8] = [
    Mark::Enter(Section::Exclusive),
    Mark::Leave(Section::Exclusive),
    Mark::Enter(Section::Eventually),
    Mark::Leave(Section::Eventually),
    Mark::Sometimes(false),
    Mark::Sometimes(true),
    Mark::Held(Failure::Assertion),
    Mark::Held(Failure::Linearizability),
];
const FAILURES: [Failure; 3] = [Failure::Assertion, Failure::Invariant, Failure::Linearizability];

impl Modelled<'_> {
    fn label_argument(&mut self, index: usize) -> Label {
        let text = self.reducer.heap.string(self.thread.arguments[index]);
        Label(self.label_texts.insert_full(text).0 as u32)
    }

    pub(super) fn property_request(&mut self, prim: Prim) -> Result<Request, Stopped> {
        Ok(match prim {
            Prim::Mark => Request::Mark(MARKS[self.int_argument(0) as usize], self.label_argument(1)),
            Prim::Watch => Request::Watch(self.label_argument(0)),
            Prim::BeginLook => Request::Atomic(AtomicKind::Invariant),
            Prim::Record if self.thread.arguments[2] == Value::TRUE => {
                Request::Atomic(AtomicKind::Return(self.label_argument(3)))
            }
            Prim::Record => Request::Atomic(AtomicKind::Call(self.label_argument(3))),
            _ => return Err(self.failed_property()),
        })
    }

    fn failed_property(&mut self) -> Stopped {
        let failure = (FAILURES[self.int_argument(0) as usize], self.label_argument(1));
        let ending = Ending::Exception(self.reducer.heap.string(self.thread.arguments[2]));
        self.stop(Request::Exit, Cause::Ended(ending, Some(failure)))
    }

    /// Runs an invariant's action on memory as it is. `Ok` means that the invariant holds.
    pub(super) fn look(&mut self, memory: &mut dyn Transaction) -> Result<(), Stopped> {
        let mut turn = self.begin_turn(false);
        loop {
            let prim = self.next_primitive(&mut turn)?;
            if self.serve_privately(prim)? || self.serve_initialiser(prim)? {
                continue;
            }
            let mut read = |this: &Self, location| {
                let stored = memory.read(location).or_else(|| this.globals.initial(location));
                stored.filter(|&stored| stored != Stored::EMPTY).map(|stored| this.fetch(stored))
            };
            let answer = match prim {
                Prim::EndLook => return Ok(()),
                Prim::FailProperty => return Err(self.failed_property()),
                _ if self.enclosing_pure_code().is_some() => {
                    return Err(self.refuse("an action inside `unsafePerformIO`"));
                }
                Prim::ReadRef
                | Prim::ReadSTRef
                | Prim::ReadAcquire
                | Prim::ReadTVar
                | Prim::ReadTVarIO
                | Prim::ReadMVar => read(self, self.variable().cell(0)),
                Prim::ReadArray | Prim::ReadSTArray => read(self, self.element()),
                Prim::TryReadMVar => {
                    let contents = read(self, self.variable().cell(0));
                    Some(self.reducer.heap.new_maybe(contents))
                }
                Prim::BeginTransaction | Prim::RollBack | Prim::Mark => Some(Value::UNIT),
                Prim::Checkpoint => Some(Value::small(0)),
                Prim::Commit => Some(Value::TRUE),
                Prim::AwaitChange => None,
                _ => return Err(self.refuse("an invariant that does more than read")),
            };
            match answer {
                Some(answer) => self.thread.answer = answer,
                None => self.fail(Fault::BlockedOnMVar),
            }
        }
    }
}
