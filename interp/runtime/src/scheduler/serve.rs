//! Answers the requests of a running thread.

use std::time::Duration;

use heddle_compile::bytecode::{Class, Prim};

use super::Ending;
use super::exchange::{Mail, lock};
use super::green::{Slot, State, ThreadId};
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::heap::{Collection, Header, Kind};
use crate::link::FrameKind;
use crate::reducer::Mask;
use crate::terms::{Fault, Terms};
use crate::value::Value;

/// How a request ends.
pub enum Reply {
    Answer(Value),
    /// The thread must wait, and is ready to be woken.
    Wait(State),
    Raise(Value),
    /// The thread goes on as its stack now says.
    Continue,
    /// The thread is in the queue, or is no more.
    Gone,
}

/// A thread that spins backs off more slowly than a worker with nothing to do.
const TURNS_AT_EACH_PACE: u32 = 2;

pub const DONE: Reply = Reply::Answer(Value::UNIT);

impl<H: Hardware> Worker<'_, H> {
    /// Says whether the thread goes on running.
    #[inline(always)]
    pub fn serve(&mut self, slot: Slot, prim: Prim) -> bool {
        let is_alone = H::IS_REAL && !self.has_company();
        let reply = match prim {
            // A constant primitive leaves only its own case of the code.
            Prim::TakeMVar if is_alone => self.serve_mvar_alone(slot, Prim::TakeMVar),
            Prim::PutMVar if is_alone => self.serve_mvar_alone(slot, Prim::PutMVar),
            _ => self.reply(slot, prim),
        };
        match reply {
            Reply::Answer(answer) => self.threads[slot].thread.answer = answer,
            Reply::Raise(exception) => self.reducer.raise(&mut self.threads[slot].thread, exception),
            Reply::Continue => {}
            Reply::Wait(state) => {
                let green = &mut self.threads[slot];
                green.state = state;
                if state != State::OnMVar {
                    green.thread.arguments.clear();
                }
                if !green.pending.is_empty() {
                    self.deliver_pending(slot);
                }
                return false;
            }
            Reply::Gone => return false,
        }
        !self.reducer.heap.wants_collection() || self.collect_for(slot)
    }

    #[inline(never)]
    fn reply(&mut self, slot: Slot, prim: Prim) -> Reply {
        let arguments = &self.threads[slot].thread.arguments;
        let argument = |index: usize| arguments.get(index).copied().unwrap_or(Value::UNIT);
        let (first, second) = (argument(0), argument(1));
        let heap = &mut self.reducer.heap;
        match prim {
            Prim::NewEmptyMVar => Reply::Answer(self.new_mvar(None)),
            Prim::NewMVar => Reply::Answer(self.new_mvar(Some(first))),
            Prim::TakeMVar
            | Prim::ReadMVar
            | Prim::PutMVar
            | Prim::TryTakeMVar
            | Prim::TryReadMVar
            | Prim::TryPutMVar => self.serve_mvar(slot, prim, first, second),
            Prim::NewTVar => Reply::Answer(self.new_tvar(first)),
            Prim::ReadTVarIO
            | Prim::BeginTransaction
            | Prim::ReadTVar
            | Prim::WriteTVar
            | Prim::Checkpoint
            | Prim::RollBack
            | Prim::Commit
            | Prim::AwaitChange => self.serve_transaction(slot, prim, first, second),
            Prim::AtomicModifyRef => self.synchronise(self.reducer.heap.is_global(first), |worker| {
                let (pair, new) = worker.reducer.modified(second, worker.reducer.heap.field(first, 0));
                worker.reducer.heap.set_field(first, 0, new);
                Reply::Answer(pair)
            }),
            Prim::AtomicWriteRef => self.synchronise(self.reducer.heap.is_global(first), |worker| {
                worker.reducer.heap.set_field(first, 0, second);
                DONE
            }),
            Prim::CasRef => self.synchronise(self.reducer.heap.is_global(first), |worker| {
                let (heap, new) = (&mut worker.reducer.heap, worker.threads[slot].thread.arguments[2]);
                let held = heap.field(first, 0);
                let is_same = heap.resolve(held) == heap.resolve(second);
                if is_same {
                    heap.set_field(first, 0, new);
                }
                Reply::Answer(heap.new_pair(Value::bool(is_same), if is_same { new } else { held }))
            }),
            Prim::WriteBarrier | Prim::ReadBarrier => self.synchronise(false, |_| DONE),

            Prim::Spark => {
                self.spark(first);
                DONE
            }
            Prim::Unsafely => self.run_once(slot),
            Prim::Fork => self.fork(slot, None, first),
            Prim::ForkOn => {
                let core = heap.int(first).rem_euclid(self.cores as i64);
                self.fork(slot, Some(core as usize), second)
            }
            Prim::MyThreadId => Reply::Answer(self.new_thread_id(self.threads[slot].id)),
            Prim::ThreadStatus => Reply::Answer(Value::small(self.status(self.thread_named(first)))),
            Prim::Capabilities => Reply::Answer(Value::small(self.cores as i64)),
            Prim::HasInterrupts | Prim::ReplaysV1 => Reply::Answer(Value::FALSE),
            Prim::Yield => {
                self.tally.uses += 1;
                self.admit_crowd();
                self.ready.push_back(slot);
                Reply::Gone
            }
            Prim::Pause => {
                let turns = heap.int(first).clamp(0, u32::MAX.into());
                // Another thread of this core may be the one that is awaited.
                if !self.ready.is_empty() || !self.crowd.is_empty() {
                    return Reply::Answer(Value::small(0));
                }
                self.pause(turns as u32 / TURNS_AT_EACH_PACE, turns > 0);
                Reply::Answer(Value::small(turns + 1))
            }
            Prim::MonotonicClock if heap.hardware.tile().is_some() => {
                Reply::Answer(Value::small(self.clock().as_nanos() as i64))
            }
            Prim::Delay => {
                let until = Duration::from_micros(heap.int(first).max(0) as u64) + self.clock();
                self.sleepers.insert((until, slot));
                Reply::Wait(State::Asleep { until })
            }
            Prim::SetMask => self.set_mask(slot, Mask::from_value(first)),
            Prim::ThrowTo => self.throw_to(slot, self.thread_named(first), second),

            Prim::Exit => self.end_with(slot, Ending::Exit(self.reducer.heap.int(first) as i32)),
            Prim::ExitInterrupted => self.end_with(slot, Ending::Exit(130)),
            Prim::Die => {
                let text = heap.string(second);
                self.end_with(slot, if first == Value::TRUE { Ending::Deadlock(text) } else { Ending::Exception(text) })
            }
            Prim::ThreadDied => {
                (self.runtime.options.on_thread_death)(&heap.string(first));
                DONE
            }
            Prim::CollectGarbage => match self.collect_locally(Collection::Major) {
                // A census needs every thread to be in a queue.
                Ok(()) if self.has_company() || self.threads.has_blocked() => {
                    (self.lookout.is_wanted, self.unattended_turns) = (true, 0);
                    self.wake(slot, Value::UNIT);
                    Reply::Gone
                }
                Ok(()) => DONE,
                Err(fault) => self.fault(fault),
            },
            Prim::MakeWeak | Prim::ReadWeak | Prim::KillWeak | Prim::StableName => {
                let arguments = arguments.clone();
                Reply::Answer(self.serve_weak(prim, &arguments))
            }
            Prim::OpenFile | Prim::OpenNewFile => self.open_file(slot, prim),
            _ if prim.class() == Class::System => self.synchronise(false, |worker| {
                let arguments = &worker.threads[slot].thread.arguments;
                Reply::Answer(lock(&worker.runtime.system).call(prim, arguments, &mut worker.reducer.heap))
            }),
            _ => unreachable!("the reducer carries out {prim:?} itself"),
        }
    }

    pub fn fault(&self, fault: Fault) -> Reply {
        Reply::Raise(self.runtime.program.exception(fault))
    }

    fn end_with(&mut self, slot: Slot, ending: Ending) -> Reply {
        self.end(ending);
        self.retire(slot);
        Reply::Gone
    }

    fn fork(&mut self, parent: Slot, chosen: Option<usize>, action: Value) -> Reply {
        let home = chosen.unwrap_or((self.core + self.made as usize) % self.cores);
        let may_move = H::IS_REAL && chosen.is_none();
        let (id, mask) = (self.new_id(home), self.threads[parent].thread.mask);
        let core = if self.has_company() { home } else { self.core };
        self.tally.uses += 1;
        self.note_unfinished(id, core);
        self.synchronise(false, |worker| {
            if core == worker.core {
                worker.start_thread(id, action, mask, may_move);
            } else {
                let action = worker.reducer.heap.promote(action);
                worker.runtime.exchange.post(core, Mail::Start { id, action, mask, may_move });
            }
        });
        self.hardware().hesitate();
        Reply::Answer(self.new_thread_id(id))
    }

    /// A `ThreadId` is a term of its own kind, so that a census can tell who holds one.
    fn new_thread_id(&mut self, id: ThreadId) -> Value {
        self.reducer.heap.new_term(Header::sized(Kind::LOCATION, 1), [Value::small(id as i64)])
    }

    fn thread_named(&self, term: Value) -> ThreadId {
        self.reducer.heap.int(self.cell(term, 0)) as ThreadId
    }

    /// Of a thread on another core, only whether it has finished is known.
    fn status(&self, id: ThreadId) -> i64 {
        match self.threads.find(id).map(|slot| self.threads[slot].state) {
            Some(State::Ready) => 0,
            Some(State::OnMVar) => 2,
            Some(State::OnTransaction) => 3,
            Some(State::Stalled) => 4,
            Some(State::Throwing) => 5,
            Some(State::Asleep { .. }) => 6,
            None => i64::from(!lock(&self.runtime.exchange.unfinished).contains_key(&id)),
        }
    }

    /// Pure evaluation may be done twice, but an effect inside it must not be. With no action, the thread is taking
    /// up one that was interrupted.
    fn run_once(&mut self, slot: Slot) -> Reply {
        self.threads[slot].has_run_effect = true;
        self.synchronise(true, |worker| {
            let thread = &mut worker.threads[slot].thread;
            if let Some(&action) = thread.arguments.first() {
                thread.run_within(&worker.runtime.program, FrameKind::Unsafely, &[Value::UNIT], action);
            }
            worker.reducer.claim_exclusively(thread);
        });
        Reply::Continue
    }
}
