//! From the reducer's primitives to the machine's requests, and from its answers back to terms.

use heddle_compile::bytecode::{Class, Prim};
use heddle_semantics::program::{
    Answer, AtomicKind, Ending, Location, MVarOperation, Masking, Monad, Request, ThreadId, Variable, VariableKind,
};

use super::{Cause, Modelled, Stopped, show, without_call_stack};
use crate::heap::{Header, Kind};
use crate::link::FrameKind;
use crate::reducer::{Frame, Mask};
use crate::terms::{Fault, Terms};
use crate::value::Value;

/// How far down its stack a linear thread is searched, so that a step does not cost the depth of the stack.
const NEARBY_FRAMES: usize = 64;

impl Modelled<'_> {
    /// Carries out a primitive that the machine need not see, or else stops the thread.
    pub(super) fn serve(&mut self, prim: Prim) -> Result<(), Stopped> {
        if self.is_interruptible_at(prim) {
            return Err(self.checkpoint(prim));
        }
        if self.serve_privately(prim)? {
            return Ok(());
        }
        let Some(request) = self.request(prim)? else { return Ok(()) };
        if let Some(answer) = self.initialise_global(request) {
            self.deliver(&Cause::Primitive(prim), answer);
            return Ok(());
        }
        Err(match self.enclosing_pure_code() {
            // One thunk stands for all the schedules that share it, so its value may not depend on any of them.
            Some(FrameKind::Unsafely) => self.refuse(
                "an action inside `unsafePerformIO`, `unsafeInterleaveIO` or `getChanContents`, other than making a top-level variable",
            ),
            Some(_) => self.refuse("an action inside `mfix`, `fixIO` or `unsafeInterleaveST`"),
            None => self.stop(request, Cause::Primitive(prim)),
        })
    }

    /// Newest first.
    pub(super) fn nearby_frames(&self) -> impl Iterator<Item = Frame> {
        self.thread.frames(self.reducer.program()).take(if self.is_interned() { usize::MAX } else { NEARBY_FRAMES })
    }

    /// The newest frame that belongs to a thunk or to `unsafePerformIO`.
    pub(super) fn pure_frame(&self) -> Option<Frame> {
        self.nearby_frames().find(|frame| matches!(frame.kind(), FrameKind::Thunk | FrameKind::Unsafely))
    }

    /// What makes the running action part of pure code, where that rules out a request.
    pub(super) fn enclosing_pure_code(&self) -> Option<FrameKind> {
        self.is_interned().then(|| self.pure_frame()).flatten().map(Frame::kind)
    }

    /// Whether an exception could arrive at this step, which leaves no other trace in the machine.
    fn is_interruptible_at(&self, prim: Prim) -> bool {
        let is_unmasked = self.has_interrupts && self.thread.mask == Mask::Unmasked;
        match prim {
            Prim::InterruptPoint | Prim::SetMask => is_unmasked && self.enclosing_pure_code().is_none(),
            Prim::Raise => is_unmasked && self.nearby_frames().all(|frame| frame.kind() != FrameKind::Unsafely),
            _ => false,
        }
    }

    fn checkpoint(&mut self, prim: Prim) -> Stopped {
        if prim != Prim::Raise {
            return self.stop(Request::Checkpoint, Cause::Primitive(prim));
        }
        // The stack is unwound first, so that it has no thunks. An exception that arrives now takes this one's place.
        self.rethrow();
        self.thread.arguments.clear();
        let mut stopped = self.stop(Request::Checkpoint, Cause::Raised(self.raised_at));
        stopped.pending.masking = Masking::Unmasked;
        if self.enclosing_pure_code().is_some() { self.refuse("an exception handler inside `mfix`") } else { stopped }
    }

    pub(super) fn rethrow(&mut self) {
        let exception = self.thread.arguments[0];
        self.raised_at = self.innermost_site().or(self.raised_at);
        self.reducer.raise(&mut self.thread, exception);
    }

    /// Carries out a primitive if it concerns nobody but the running thread, and says whether it did.
    pub(super) fn serve_privately(&mut self, prim: Prim) -> Result<bool, Stopped> {
        match prim {
            Prim::Raise => self.rethrow(),
            Prim::NoteBounds => self.note_bounds(),
            Prim::LabelThread => self.label_thread(),
            Prim::Unsafely => self.enter_unsafely(),
            Prim::SetMask => self.thread.mask = Mask::from_value(self.thread.arguments[0]),
            Prim::InterruptPoint => {}
            Prim::MakeWeak | Prim::StableName | Prim::CollectGarbage => self.serve_weak(prim)?,
            Prim::Capabilities => self.thread.answer = Value::small(1),
            Prim::IsSearched => self.thread.answer = Value::bool(self.is_interned()),
            Prim::Unknown => self.draw()?,
            Prim::Disregard => self.disregard(),
            Prim::HasInterrupts => self.thread.answer = Value::bool(self.has_interrupts),
            Prim::ReplaysV1 => self.thread.answer = Value::bool(self.replays_v1),
            _ if prim.class() == Class::System => return self.call_system_privately(prim),
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn int_argument(&self, index: usize) -> i64 {
        self.reducer.heap.int(self.thread.arguments[index])
    }

    pub(super) fn store_last_argument(&mut self) -> super::Stored {
        self.store(*self.thread.arguments.last().expect("the primitive takes a value"))
    }

    /// The variable that is the first argument.
    pub(super) fn variable(&self) -> Variable {
        let heap = &self.reducer.heap;
        Variable(heap.int(heap.field(self.thread.arguments[0], 0)) as u32)
    }

    pub(super) fn new_location(&mut self, variable: Variable, cells: i64) -> Value {
        let payload = [Value::small(variable.0.into()), Value::small(cells)];
        self.reducer.heap.new_term(Header::sized(Kind::LOCATION, payload.len()), payload)
    }

    /// The reducer has checked the index.
    pub(super) fn element(&self) -> Location {
        self.variable().cell(self.int_argument(1) as u32)
    }

    /// `None` if the primitive has failed, and the thread goes on in a handler.
    fn request(&mut self, prim: Prim) -> Result<Option<Request>, Stopped> {
        Ok(Some(match prim {
            Prim::NewRef | Prim::NewSTRef => Request::New(VariableKind::Reference, Some(self.store_last_argument())),
            Prim::NewArray | Prim::NewSTArray if u32::try_from(self.int_argument(0)).is_err() => {
                self.fail(Fault::HeapOverflow);
                return Ok(None);
            }
            Prim::NewArray | Prim::NewSTArray => Request::New(VariableKind::Array, Some(self.store_last_argument())),
            Prim::NewMVar => Request::New(VariableKind::MVar, Some(self.store_last_argument())),
            Prim::NewEmptyMVar => Request::New(VariableKind::MVar, None),
            Prim::NewTVar => Request::New(VariableKind::TVar, Some(self.store_last_argument())),

            Prim::ReadRef => Request::Read(self.variable().cell(0), Monad::Io),
            Prim::ReadSTRef => Request::Read(self.variable().cell(0), Monad::St),
            Prim::ReadArray => Request::Read(self.element(), Monad::Io),
            Prim::ReadSTArray => Request::Read(self.element(), Monad::St),
            Prim::ReadAcquire => Request::Read(self.variable().cell(0), Monad::OrderedIo),
            Prim::WriteRelease => Request::Write(self.variable().cell(0), self.store_last_argument(), Monad::OrderedIo),
            Prim::WriteRef => Request::Write(self.variable().cell(0), self.store_last_argument(), Monad::Io),
            Prim::WriteSTRef => Request::Write(self.variable().cell(0), self.store_last_argument(), Monad::St),
            Prim::WriteArray => Request::Write(self.element(), self.store_last_argument(), Monad::Io),
            Prim::WriteSTArray => Request::Write(self.element(), self.store_last_argument(), Monad::St),

            Prim::TakeMVar => Request::MVar(self.variable(), MVarOperation::Take),
            Prim::ReadMVar => Request::MVar(self.variable(), MVarOperation::Read),
            Prim::TryTakeMVar => Request::MVar(self.variable(), MVarOperation::TryTake),
            Prim::TryReadMVar => Request::MVar(self.variable(), MVarOperation::TryRead),
            Prim::PutMVar => Request::MVar(self.variable(), MVarOperation::Put(self.store_last_argument())),
            Prim::TryPutMVar => Request::MVar(self.variable(), MVarOperation::TryPut(self.store_last_argument())),

            Prim::AtomicModifyRef | Prim::AtomicWriteRef | Prim::CasRef => Request::Atomic(AtomicKind::Update),
            Prim::WriteBarrier => Request::Atomic(AtomicKind::WriteBarrier),
            Prim::ReadBarrier => Request::Atomic(AtomicKind::ReadBarrier),
            Prim::BeginTransaction | Prim::ReadTVarIO => Request::Atomic(AtomicKind::Transaction),

            Prim::Fork | Prim::ForkOn if self.has_too_many_threads() => {
                self.fail(Fault::HeapOverflow);
                return Ok(None);
            }
            Prim::Fork | Prim::ForkOn => Request::Fork,
            Prim::MyThreadId => Request::MyThreadId,
            Prim::Yield => Request::Yield,
            Prim::Delay => Request::Delay(self.int_argument(0).max(0) as u64),
            Prim::ThrowTo => Request::ThrowTo(ThreadId(self.variable().0), self.store_last_argument()),

            Prim::Choose => {
                let count =
                    u32::try_from(self.int_argument(0)).map_err(|_| self.refuse("a choice among so many values"))?;
                Request::Choose { count, is_sample: self.thread.arguments[1] == Value::TRUE }
            }
            Prim::ReadClock => Request::Clock { is_sample: self.thread.arguments[0] == Value::TRUE },
            Prim::Mark | Prim::FailProperty | Prim::Record | Prim::Watch | Prim::BeginLook => {
                self.property_request(prim)?
            }

            Prim::ExitInterrupted => {
                return Err(self.stop(Request::Exit, Cause::Ended(Ending::Exception("user interrupt".into()), None)));
            }
            Prim::Exit | Prim::Die | Prim::ThreadDied => return Err(self.end(prim)),

            _ if prim.class() == Class::System => self.system_request(prim),
            Prim::ThreadStatus => return Err(self.refuse("`threadStatus`")),
            Prim::IndexArray | Prim::CopyArray => return Err(self.refuse("a pure array whose cells `IO` can write")),
            _ => return Err(self.refuse(&format!("the primitive `{}`", prim.name()))),
        }))
    }

    /// The end of the program, or the death of a forked thread, at the place of the exception that caused it.
    fn end(&mut self, prim: Prim) -> Stopped {
        let last = *self.thread.arguments.last().expect("each takes a status or a text");
        let whole = if prim == Prim::Exit { String::new() } else { self.reducer.heap.string(last) };
        let site = self.site_of_death(&whole);
        let text = if self.is_interned() { without_call_stack(&whole) } else { &whole };
        let ended = |ending| (Request::Exit, Cause::Ended(ending, None));
        let (request, cause) = match prim {
            Prim::Exit => ended(Ending::Exit(self.int_argument(0) as i32)),
            Prim::Die if self.thread.arguments[0] == Value::TRUE => ended(Ending::Deadlock),
            Prim::Die => ended(Ending::Exception(text.to_owned())),
            _ => {
                let text = self.reducer.heap.new_string(text, Value::NIL);
                let notice = self.reducer.heap.construct(show::DEATH_NOTICE, &[text]);
                (Request::Finish(Some(self.store(notice))), Cause::Finished)
            }
        };
        let mut stopped = self.stop(request, cause);
        stopped.pending.site = site;
        stopped
    }

    pub(super) fn deliver(&mut self, cause: &Cause, answer: Answer) {
        match (cause, answer) {
            (&Cause::Primitive(prim), _) => self.answer_primitive(prim, answer),
            (&Cause::Raised(site), Answer::Done) => self.raised_at = site,
            (Cause::Raised(_) | Cause::Overran(_), Answer::Interrupt(exception)) => {
                let exception = self.fetch(exception);
                self.thread.replace_exception(self.reducer.program(), exception);
            }
            (_, Answer::Interrupt(exception)) => {
                let exception = self.fetch(exception);
                self.reducer.interrupt(&mut self.thread, exception);
            }
            _ => {}
        }
    }

    fn answer_primitive(&mut self, prim: Prim, answer: Answer) {
        self.thread.answer = match (prim, answer) {
            // No thunk could take up its work from here, since the request has not been served.
            (_, Answer::Interrupt(exception)) => {
                let exception = self.fetch(exception);
                return self.reducer.raise(&mut self.thread, exception);
            }
            (Prim::BeginTransaction, Answer::Deadlocked) => return self.fail(Fault::BlockedOnSTM),
            (_, Answer::Deadlocked) => return self.fail(Fault::BlockedOnMVar),

            (Prim::SetMask, _) => {
                self.thread.mask = Mask::from_value(self.thread.arguments[0]);
                Value::UNIT
            }
            (Prim::TryPutMVar, _) => Value::bool(answer == Answer::Done),
            (Prim::TryTakeMVar | Prim::TryReadMVar, Answer::Value(stored)) => {
                let term = self.fetch(stored);
                self.reducer.heap.new_maybe(Some(term))
            }
            (Prim::NewArray | Prim::NewSTArray, Answer::Variable(array)) => {
                self.new_location(array, self.int_argument(0))
            }
            (Prim::OpenFile, Answer::Variable(cursor)) => self.opened_file(cursor),
            (_, Answer::Variable(variable)) => self.new_location(variable, 1),
            (_, Answer::Value(stored)) => self.fetch(stored),
            (_, Answer::Thread(thread)) => {
                self.reducer.heap.new_term(Header::sized(Kind::LOCATION, 1), [Value::small(thread.0.into())])
            }
            (_, Answer::Number(number)) => self.reducer.heap.new_int(number.min(i64::MAX as u64) as i64),
            (_, Answer::Failed) => Value::NOTHING,
            (_, Answer::Done) => Value::UNIT,
        };
    }
}
