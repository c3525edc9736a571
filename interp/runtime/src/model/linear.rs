//! Stopped threads and values for one long run: a thread keeps its own stack and its number, and nothing is copied.

use heddle_semantics::program::{self, Continuation, Name, Term, ThreadId, Variable};

use super::roots::{Roots, Tracer};
use super::run::FIRST_LINEAR_THREAD;
use super::{Cause, Heap, Modelled, Stopped, Store, Stored};
use crate::link::Executable;
use crate::reach::{Landmark, Walk, add_values_of};
use crate::reducer::Thread;
use crate::terms::Fault;
use crate::value::Value;

/// About what a thread takes in the tables of this module and of the run.
const BYTES_IN_TABLES: usize = 400;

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
    /// What each thread took when it last stopped, and the sum for all but `main`.
    weights: Vec<usize>,
    pub thread_bytes: usize,
    /// How far the present sweep has got.
    walk: Walk,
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
            self.weights.push(0);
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
        let counts = self.running > 0 && stopped.cause != Cause::Finished;
        let weight = if counts { BYTES_IN_TABLES + running.stack_bytes() } else { 0 };
        self.thread_bytes = self.thread_bytes - std::mem::replace(&mut self.weights[self.running], weight) + weight;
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

    fn keep_only(&mut self, values: impl Iterator<Item = Stored>) {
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

impl Modelled<'_> {
    fn linear(&mut self) -> &mut Linear {
        let Store::Linear(linear) = &mut self.store else { unreachable!("the program has said that it is linear") };
        linear
    }

    /// Threads need no terms, so the collector would not notice that they pass the heap's limit.
    pub(super) fn has_too_many_threads(&self) -> bool {
        matches!(&self.store, Store::Linear(linear) if linear.thread_bytes > self.settings.limits.heap)
    }

    fn add_names_in(&mut self, values: &[Value], names: &mut Vec<Name>) {
        let (program, walk) = (self.reducer.program(), &mut self.linear().walk);
        walk.add(values);
        names.extend(std::iter::from_fn(|| walk.next_landmark(program)).filter_map(|landmark| match landmark {
            Landmark::Location { number, words: 1 } => Some(Name::Thread(ThreadId(number as u32))),
            Landmark::Location { number, .. } => Some(Name::Variable(Variable(number as u32))),
            Landmark::Cells(_) | Landmark::Claim(_) => None,
        }));
    }
}

impl program::Linear for Modelled<'_> {
    fn user_interrupt(&mut self) -> Stored {
        self.has_interrupts = true;
        self.store(self.reducer.program().exception(Fault::UserInterrupt))
    }

    fn close_output(&mut self) {
        self.handles.close_output();
    }

    fn most_live_bytes(&self) -> u64 {
        self.settings.limits.heap as u64
    }

    fn begin_sweep(&mut self, names: &mut Vec<Name>) {
        self.linear().walk = Walk::from_top_level(self.reducer.program());
        let first_values = Vec::from_iter(self.globals.values().map(|stored| self.fetch(stored)));
        self.add_names_in(&first_values, names);
    }

    fn add_names(&mut self, term: Term, names: &mut Vec<Name>) {
        let (program, mut values) = (self.reducer.program(), Vec::new());
        match term {
            Term::Value(stored) => values.push(self.fetch(stored)),
            Term::Continuation(at) => {
                // A thread that waits for a primitive's result has only an earlier one.
                let has_answer = !matches!(self.stopped(at).cause, Cause::Primitive(_));
                let thread = &self.linear().threads[at.0 as usize];
                values.extend(has_answer.then_some(thread.answer));
                add_values_of(thread, program, &mut values);
            }
        }
        self.add_names_in(&values, names);
    }

    fn keep_only(&mut self, values: &[Stored]) -> u64 {
        let kept = Vec::from_iter(values.iter().copied().chain(self.globals.values()));
        self.linear().keep_only(kept.into_iter());
        std::mem::take(&mut self.linear().walk).visited
    }
}
