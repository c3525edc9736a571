//! Follows a run, and turns its moves into choices that mean the same in any process, and back.

use crate::program::{Answer, Request, ThreadId, Value};
use crate::state::{Move, Path, State};
use crate::step::Stepper;

/// A move, in terms that do not depend on how one process numbered things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Step { thread: usize },
    StaleRead { thread: usize, copy: usize },
    Choose { thread: usize, index: u32 },
    Drain { thread: usize, entry: usize },
    Promise { thread: usize, write: usize },
    Deadlock,
    Loop,
}

/// A state that is never normalised, so that its buffers and copies stay in order of age.
pub struct Cursor {
    pub state: State,
    /// In order of creation.
    pub threads: Vec<ThreadId>,
    /// A digest of the kinds of step so far.
    pub check: u16,
}

impl Cursor {
    pub fn new(stepper: &mut Stepper) -> Cursor {
        Cursor { state: stepper.start(), threads: vec![ThreadId::MAIN], check: 0 }
    }

    fn request(&self, stepper: &Stepper, thread: ThreadId) -> Option<Request> {
        Some(stepper.pending(self.state.thread(thread)?).request)
    }

    pub fn apply(&mut self, stepper: &mut Stepper, made: Move) {
        let request = made.served().and_then(|thread| self.request(stepper, thread));
        self.check = self.check.wrapping_mul(31).wrapping_add(request.map_or(0, kind_of));
        stepper.apply(&mut self.state, made);
        if let (Some(Request::Fork), Some(Answer::Thread(child))) = (request, stepper.journal().answer) {
            self.threads.push(child);
        }
    }

    fn copies(&self, stepper: &Stepper, thread: ThreadId) -> Option<impl Iterator<Item = Value>> {
        let Request::Read(location, _) = self.request(stepper, thread)? else { return None };
        Some(self.state.private.copies_of(thread, location))
    }

    fn promises(&self, stepper: &mut Stepper, thread: ThreadId) -> Vec<Move> {
        let mut promises = Vec::new();
        self.state.thread(thread).into_iter().for_each(|thread| stepper.promises(&self.state, thread, &mut promises));
        promises
    }

    pub fn choice_for(&self, stepper: &mut Stepper, made: Move) -> Option<Choice> {
        let Some(id) = made.thread() else { return Some(Choice::Deadlock) };
        let thread = self.threads.iter().position(|&other| other == id)?;
        Some(match made {
            Move::Drain { location, .. } => Choice::Drain {
                thread,
                entry: self.state.private.buffer(id).position(|entry| entry.location == location)?,
            },
            Move::Step { copy: Some(value), .. } => {
                Choice::StaleRead { thread, copy: self.copies(stepper, id)?.position(|copy| copy == value)? }
            }
            Move::Choose { index, .. } => Choice::Choose { thread, index },
            Move::Promise { .. } => {
                Choice::Promise { thread, write: self.promises(stepper, id).iter().position(|&other| other == made)? }
            }
            _ => Choice::Step { thread },
        })
    }

    /// `None` unless the program offers that move now.
    pub fn move_for(&self, stepper: &mut Stepper, choice: Choice) -> Option<Move> {
        let made = match choice {
            Choice::Choose { thread, index } => Move::Choose { thread: *self.threads.get(thread)?, index },
            Choice::Step { thread } => Move::step(*self.threads.get(thread)?),
            Choice::StaleRead { thread, copy } => {
                let thread = *self.threads.get(thread)?;
                Move::Step { thread, copy: Some(self.copies(stepper, thread)?.nth(copy)?) }
            }
            Choice::Drain { thread, entry } => {
                let thread = *self.threads.get(thread)?;
                Move::Drain { thread, location: self.state.private.buffer(thread).nth(entry)?.location }
            }
            Choice::Promise { thread, write } => *self.promises(stepper, *self.threads.get(thread)?).get(write)?,
            Choice::Deadlock => Move::Deadlock,
            Choice::Loop => return None,
        };
        stepper.moves(&self.state).contains(&made).then_some(made)
    }

    pub fn normalised(&self, stepper: &Stepper) -> State {
        let mut state = self.state.clone();
        stepper.normalise(&mut state);
        state
    }
}

fn kind_of(request: Request) -> u16 {
    match request {
        Request::New(..) => 1,
        Request::Read(..) => 2,
        Request::Write(..) => 3,
        Request::MVar(..) => 4,
        Request::Atomic(_) => 5,
        Request::Fork => 6,
        Request::ThrowTo(..) => 7,
        Request::Delay(_) => 8,
        _ => 9,
    }
}

/// The threads that a path makes, in order of creation, from `main` on.
pub fn threads_in_order(stepper: &mut Stepper, path: &Path) -> Vec<ThreadId> {
    let mut cursor = Cursor::new(stepper);
    path.moves.iter().for_each(|&made| cursor.apply(stepper, made));
    cursor.threads
}
