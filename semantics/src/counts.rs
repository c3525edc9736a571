//! What the SC-Haskell paper counts: writes by monad, and the fences that they cost.

use crate::program::{AtomicKind, Monad, Request};
use crate::state::{Move, Path};
use crate::step::Stepper;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub io_writes: u64,
    pub st_writes: u64,
    pub stm_writes: u64,
    /// Those that the policy inserted.
    pub fences: u64,
}

impl Counts {
    pub fn of(stepper: &mut Stepper, path: &Path) -> Counts {
        let (mut state, mut counts) = (stepper.start(), Counts::default());
        for &made in &path.moves {
            let thread = if let Move::Step { thread, .. } = made { state.thread(thread) } else { None };
            stepper.apply(&mut state, made);
            thread.inspect(|&thread| counts.add(stepper, stepper.pending(thread).request));
        }
        counts
    }

    /// Counts the request that the stepper has just served.
    pub(crate) fn add(&mut self, stepper: &Stepper, request: Request) {
        self.fences += u64::from(stepper.model().policy_fences(request));
        match request {
            Request::Write(_, _, Monad::Io | Monad::OrderedIo) => self.io_writes += 1,
            Request::Write(_, _, Monad::St) => self.st_writes += 1,
            Request::Atomic(AtomicKind::Transaction) => self.stm_writes += stepper.journal().writes.len() as u64,
            _ => {}
        }
    }
}
