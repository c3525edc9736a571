//! Which moves a state offers.

use super::Stepper;
use super::serve::CLOCK_JUMPS;
use crate::model::{Delays, MachineKind};
use crate::program::{AtomicKind, Ending, MVarOperation, Masking, Monad, Request, ThreadId};
use crate::state::{Move, State, Thread};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readiness {
    Ready,
    /// Waiting for its own buffer, which is not being blocked.
    Draining,
    /// On an `MVar`, in `retry`, or in a `throwTo` whose exception cannot arrive yet.
    Blocked,
    /// In a delay that ends only when nothing else can move.
    Asleep,
    /// About to end the program. The state is an outcome, and the other threads may still move first.
    Exiting,
    Stuck,
    /// It watches an invariant, and never moves.
    Watching,
}

impl Stepper<'_> {
    /// Tries a pending transaction, and leaves what it read and wrote in the journal.
    pub fn readiness(&mut self, state: &State, thread: Thread) -> Readiness {
        self.readiness_for(state, thread, self.pending(thread).request)
    }

    #[inline]
    pub(crate) fn readiness_for(&mut self, state: &State, thread: Thread, request: Request) -> Readiness {
        let readiness = self.readiness_on_trust(state, thread, request);
        let is_transaction = matches!(request, Request::Atomic(_));
        if is_transaction && matches!(readiness, Readiness::Ready | Readiness::Watching) {
            self.journal.clear();
            if self.attempt(state, thread).is_none() && readiness == Readiness::Ready {
                return Readiness::Blocked;
            }
        }
        readiness
    }

    /// As [`Stepper::readiness`], but takes it on trust that the thread's own transaction will not retry.
    pub(crate) fn readiness_untried(&mut self, state: &State, thread: Thread) -> Readiness {
        self.readiness_on_trust(state, thread, self.pending(thread).request)
    }

    #[inline]
    fn readiness_on_trust(&mut self, state: &State, thread: Thread, request: Request) -> Readiness {
        let ready_if = |condition| if condition { Readiness::Ready } else { Readiness::Blocked };
        match request {
            Request::Exit => Readiness::Exiting,
            Request::Stuck => Readiness::Stuck,
            Request::Atomic(AtomicKind::Invariant) => Readiness::Watching,
            _ if !state.private.is_drained(thread.id) && self.awaits_fence(thread) => Readiness::Draining,
            Request::Read(_, Monad::OrderedIo) if self.machine.holds_back_acquire(&state.private, thread.id) => {
                Readiness::Draining
            }
            Request::MVar(variable, operation) => {
                let is_full = self.load(state, variable.cell(0)).is_some();
                match operation {
                    MVarOperation::Take | MVarOperation::Read => ready_if(is_full),
                    MVarOperation::Put(_) => ready_if(!is_full),
                    MVarOperation::TryTake | MVarOperation::TryRead | MVarOperation::TryPut(_) => Readiness::Ready,
                }
            }
            Request::ThrowTo(target, _) => ready_if(target == thread.id || self.can_receive(state, target)),
            Request::Delay(_) if self.model.delays == Delays::Last => Readiness::Asleep,
            _ => Readiness::Ready,
        }
    }

    /// Whether the thread's next step needs its buffers and cache to be empty.
    pub(crate) fn awaits_fence(&self, thread: Thread) -> bool {
        thread.fencing
            || match self.pending(thread).request {
                Request::Atomic(AtomicKind::Call(_) | AtomicKind::Return(_)) => false,
                Request::Atomic(AtomicKind::Handle) => self.model.prints_fence,
                Request::Atomic(AtomicKind::WriteBarrier) => !self.machine.keeps_write_order(),
                Request::Atomic(AtomicKind::ReadBarrier) => {
                    !matches!(self.model.machine, MachineKind::Sc | MachineKind::Tso | MachineKind::Pso)
                }
                Request::MVar(..) | Request::Atomic(_) | Request::Fork | Request::ThrowTo(..) | Request::Delay(_) => {
                    true
                }
                Request::Write(_, _, monad) => self.writes_through(monad),
                _ => false,
            }
    }

    /// Where writes keep their order, a write and its fence come to the same as waiting for the buffer and then writing
    /// to memory, which is one step fewer.
    pub(crate) fn writes_through(&self, monad: Monad) -> bool {
        monad != Monad::St && self.model.fences.follow_writes() && self.machine.keeps_write_order()
    }

    pub(crate) fn buffers_writes(&self, monad: Monad) -> bool {
        self.model.machine != MachineKind::Sc && !self.writes_through(monad)
    }

    /// Whether a `throwTo` at this thread can return now.
    fn can_receive(&mut self, state: &State, target: ThreadId) -> bool {
        let Some(target) = state.thread(target) else { return true };
        state.private.is_drained(target.id)
            && !state.private.has_promised(target.id)
            && self.is_interruptible(state, target)
    }

    pub(crate) fn is_interruptible(&mut self, state: &State, thread: Thread) -> bool {
        let pending = self.pending(thread);
        match (pending.masking, pending.request) {
            (Masking::Uninterruptible, _) | (_, Request::Exit) => false,
            (Masking::Unmasked, _) | (_, Request::Delay(_) | Request::ThrowTo(..)) => true,
            (Masking::Interruptible, _) => self.readiness(state, thread) == Readiness::Blocked,
        }
    }

    pub(crate) fn is_watcher(&self, thread: Thread) -> bool {
        self.pending(thread).request == Request::Atomic(AtomicKind::Invariant)
    }

    /// Whether this is `main`, asleep or reading input. It may stay so for as long as the others like.
    #[inline]
    pub(crate) fn is_dormant_main(&self, thread: Thread) -> bool {
        thread.id == ThreadId::MAIN
            && matches!(self.pending(thread).request, Request::Delay(_) | Request::Atomic(AtomicKind::Input))
    }

    pub(crate) fn can_be_told_of_deadlock(&self, thread: Thread) -> bool {
        matches!(self.pending(thread).request, Request::MVar(..) | Request::Atomic(_)) && !self.is_watcher(thread)
    }

    /// Every move that the model allows next.
    pub fn moves(&mut self, state: &State) -> Vec<Move> {
        let mut moves = Vec::new();
        if self.hand_overs(state, &mut moves) {
            return moves;
        }
        for &thread in &state.threads {
            if self.readiness(state, thread) == Readiness::Ready {
                self.steps_of(state, thread, &mut moves);
                self.promises(state, thread, &mut moves);
            }
        }
        self.drains(state, |_| true, &mut moves);
        if moves.is_empty() {
            self.moves_at_a_standstill(state, &mut moves);
        }
        moves
    }

    /// The steps of a ready thread: one for each answer that it may get.
    pub(crate) fn steps_of(&mut self, state: &State, thread: Thread, moves: &mut Vec<Move>) {
        let choices = |count| (0..count).map(|index| Move::Choose { thread: thread.id, index });
        match self.pending(thread).request {
            Request::Choose { count, .. } => moves.extend(choices(count)),
            Request::Clock { is_sample } => moves.extend(choices(if is_sample { CLOCK_JUMPS.len() as u32 } else { 1 })),
            Request::Read(..) if self.machine.runs_ahead() => self.reads_ahead(state, thread, moves),
            Request::Read(location, Monad::Io | Monad::St) if !state.private.copies.is_empty() => {
                let copies = state.private.copies_of(thread.id, location).map(Some);
                moves.extend([None].into_iter().chain(copies).map(|copy| Move::Step { thread: thread.id, copy }));
            }
            _ => moves.push(Move::step(thread.id)),
        }
    }

    pub(crate) fn drains(&self, state: &State, wanted: impl Fn(ThreadId) -> bool, moves: &mut Vec<Move>) {
        for (position, entry) in state.private.buffered.iter().enumerate() {
            if wanted(entry.thread) && self.machine.may_drain(&state.private, position) {
                moves.push(Move::Drain { thread: entry.thread, location: entry.location });
            }
        }
    }

    /// What happens when no thread is ready and no write is buffered: the earliest delay ends, or else it is a deadlock.
    pub(crate) fn moves_at_a_standstill(&self, state: &State, moves: &mut Vec<Move>) {
        if state.threads.iter().any(|&thread| matches!(self.pending(thread).request, Request::Exit | Request::Stuck)) {
            return;
        }
        let earliest = state.threads.iter().filter_map(|&thread| self.time_left(thread)).min();
        if earliest.is_some() {
            let due = state.threads.iter().filter(|&&thread| self.time_left(thread) == earliest);
            moves.extend(due.map(|thread| Move::step(thread.id)));
        } else if state.threads.iter().any(|&thread| self.can_be_told_of_deadlock(thread)) {
            moves.push(Move::Deadlock);
        }
    }

    pub(super) fn time_left(&self, thread: Thread) -> Option<u64> {
        match self.pending(thread).request {
            Request::Delay(microseconds) => Some(microseconds - thread.slept),
            _ => None,
        }
    }

    /// How the program can end in this state, if it can.
    pub fn ending(&mut self, state: &State) -> Option<Ending> {
        let mut all_throwing = true;
        // `main` comes last, since another thread ends the program only by a failed assertion, which must not be lost.
        for &thread in state.threads.iter().rev() {
            match self.pending(thread).request {
                Request::Exit => return Some(self.program.ending(thread.at)),
                Request::ThrowTo(..) | Request::Atomic(AtomicKind::Invariant) => {}
                _ => all_throwing = false,
            }
        }
        // Threads that block each other in `throwTo` cannot even be told.
        (all_throwing && self.moves(state).is_empty()).then_some(Ending::Deadlock)
    }
}
