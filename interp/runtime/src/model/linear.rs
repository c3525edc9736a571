//! Stopped threads and values for one long run: a thread keeps its own stack and its number, and nothing is copied.

use heddle_semantics::program::{self, Continuation};

use super::roots::{Roots, Tracer};
use super::run::FIRST_LINEAR_THREAD;
use super::{Cause, Heap, Stopped, Stored};
use crate::link::Executable;
use crate::reducer::Thread;
use crate::value::Value;

#[derive(Default)]
pub struct Linear {
    /// The running thread has changed places with a thread that never runs.
    threads: Vec<Thread>,
    /// `None` for a thread that has never stopped, or whose number is free.
    stops: Vec<Option<Stopped>>,
    running: usize,
    free_threads: Vec<usize>,
    values: Roots,
    free_values: Vec<u32>,
}

impl Linear {
    pub fn stopped(&self, at: Continuation) -> &Stopped {
        self.stops[at.0 as usize].as_ref().expect("a continuation is not used after its thread has gone")
    }

    pub fn begin(&mut self, program: &Executable, running: &mut Thread) {
        let number = self.free_threads.pop().unwrap_or(self.threads.len());
        let thread = Thread::new(program, FIRST_LINEAR_THREAD + number as u64);
        if number == self.threads.len() {
            self.threads.push(thread);
            self.stops.push(None);
        } else {
            self.threads[number] = thread;
        }
        self.load(Continuation(number as u32), running);
    }

    pub fn load(&mut self, at: Continuation, running: &mut Thread) {
        self.running = at.0 as usize;
        std::mem::swap(running, &mut self.threads[self.running]);
    }

    pub fn unload(&mut self, running: &mut Thread) {
        std::mem::swap(running, &mut self.threads[self.running]);
    }

    pub fn park(&mut self, stopped: Stopped, running: &mut Thread) -> Continuation {
        self.unload(running);
        self.stops[self.running] = Some(stopped);
        Continuation(self.running as u32)
    }

    /// The threads that have stopped in the middle of pure code.
    pub fn paused(&mut self) -> impl Iterator<Item = &mut Thread> {
        let is_paused = |stop: &Option<Stopped>| stop.as_ref().is_some_and(|stop| stop.cause == Cause::Paused);
        self.threads.iter_mut().zip(&self.stops).filter_map(move |(thread, stop)| is_paused(stop).then_some(thread))
    }

    pub fn store(&mut self, heap: &Heap, term: Value) -> Stored {
        let reused = self.free_values.pop().inspect(|&number| self.values.fill(heap, number, term));
        program::Value(reused.unwrap_or_else(|| self.values.push(heap, term)))
    }

    pub fn fetch(&self, stored: Stored) -> Value {
        self.values.get(stored.0)
    }

    pub fn keep_only(&mut self, values: impl Iterator<Item = Stored>) {
        self.free_values = self.values.keep_only(values.map(|stored| stored.0));
        for (number, stop) in self.stops.iter_mut().enumerate() {
            if stop.take_if(|stop| stop.cause == Cause::Finished).is_some() {
                self.free_threads.push(number);
            }
        }
    }

    pub fn trace(&mut self, tracer: &mut Tracer) {
        self.threads.iter_mut().for_each(|thread| thread.trace(tracer));
        self.values.trace(tracer, |_, _, _| {});
    }
}
