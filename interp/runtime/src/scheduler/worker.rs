//! One core's scheduler: round-robin with pre-emption, and sparks when there is nothing else to do.

use std::collections::{BTreeSet, VecDeque};
use std::sync::atomic::Ordering;
use std::time::Duration;

use super::crowd::Crowd;
use super::exchange::{Mail, lock};
use super::forsaken::Lookout;
use super::gather::{Oversight, TRIAL_FUEL};
use super::green::{Green, Slot, State, ThreadId, Threads, Throw};
use super::judge::Tally;
use super::migrate::Habits;
use super::{Ending, Runtime, Statistics};
use crate::hardware::Hardware;
use crate::heap::Heap;
use crate::parallel::{Barrier, LossyStack, Signal};
use crate::reducer::{Mask, Reducer, Stop, Thread, Variables};
use crate::terms::Fault;
use crate::value::Value;

/// Calls and jumps between looks at the clock, the mail and the other workers' signals.
const QUANTUM: i64 = 4_000;
/// Quanta before a thread has to let others run.
const TIME_SLICE: u32 = 64;
/// The most turns of less than a quantum that a worker which is alone runs between such looks.
const MOST_UNATTENDED_TURNS: u32 = 32;

pub struct Worker<'r, H> {
    pub runtime: &'r Runtime,
    pub core: usize,
    pub cores: usize,
    pub reducer: Reducer<'r, H>,
    pub threads: Threads,
    pub ready: VecDeque<Slot>,
    pub crowd: Crowd,
    pub stalled: VecDeque<Slot>,
    /// Where the next look at them goes on.
    pub next_stalled: usize,
    pub sleepers: BTreeSet<(Duration, Slot)>,
    pub lookout: Lookout,
    /// The least that its threads have taken since it last held them to the heap's limit.
    pub least_thread_bytes: usize,
    /// What it has done, and had allocated, since it last put that down to a thread.
    pub habits: Habits,
    pub allocated_words: u64,
    /// Its calls and its talk so far.
    pub tally: Tally,
    pub oversight: Oversight,
    /// How many more turns it may run before it attends to everything.
    pub unattended_turns: u32,
    pub sparks: LossyStack,
    /// Global sparks of its own, which nobody had started when it last looked.
    pub offered: Vec<Value>,
    pub barrier: Barrier<'r>,
    pub main: ThreadId,
    pub counted: Statistics,
    /// How many threads this worker has made.
    pub made: u64,
    pub is_over: bool,
    pub spark_threads: usize,
    /// Whether any thread has run since this worker last declared what it was doing.
    pub has_run: bool,
    mail: Vec<Mail>,
    pub started: Duration,
    pub running_before_wait: Duration,
}

impl<'r, H: Hardware> Worker<'r, H> {
    pub fn new(runtime: &'r Runtime, core: usize, hardware: H) -> Self {
        let Runtime { program, options, .. } = runtime;
        runtime.exchange.register(core);
        Worker {
            runtime,
            core,
            cores: options.cores,
            started: hardware.clock(runtime.os.clock()),
            running_before_wait: Duration::ZERO,
            reducer: Reducer::new(
                Heap::new(program, hardware, core, options.limits),
                Variables::InHeap(options.fences),
            )
            .with_tier(runtime.tier.as_ref()),
            threads: Threads::default(),
            ready: VecDeque::new(),
            crowd: Crowd::default(),
            stalled: VecDeque::new(),
            next_stalled: 0,
            sleepers: BTreeSet::new(),
            lookout: Lookout::default(),
            least_thread_bytes: 0,
            habits: Habits::default(),
            allocated_words: 0,
            tally: Tally::default(),
            oversight: Oversight::default(),
            unattended_turns: 0,
            sparks: LossyStack::new(&program.memory),
            offered: Vec::new(),
            barrier: Barrier::new(&program.memory, runtime.os.clock(), core),
            main: 0,
            counted: Statistics::default(),
            made: 0,
            is_over: false,
            spark_threads: 0,
            has_run: true,
            mail: Vec::new(),
        }
    }

    pub fn hardware(&self) -> &H {
        &self.reducer.heap.hardware
    }

    /// Whether other workers are running. None is on one core, or while the run is gathered.
    #[inline(always)]
    pub fn has_company(&self) -> bool {
        !self.reducer.heap.is_alone()
    }

    pub fn clock(&self) -> Duration {
        self.hardware().clock(self.runtime.os.clock())
    }

    /// A number that no other worker can give out, for a thread that is to live on `core`.
    pub fn new_id(&mut self, core: usize) -> ThreadId {
        self.made += 1;
        let cores = self.cores as u64;
        ((self.made - 1) * cores + self.core as u64) * cores + core as u64
    }

    pub fn start_main(&mut self, action: Value) {
        self.is_over = false;
        self.main = self.new_id(0);
        let program = &self.runtime.program;
        let mut thread = Thread::new(program, self.main);
        thread.run_applied(program, program.run_main(), action);
        self.note_unfinished(self.main, 0);
        let slot = self.threads.add(Green::new(self.main, thread, 0));
        self.ready.push_front(slot);
    }

    pub fn note_unfinished(&self, id: ThreadId, core: usize) {
        if self.has_company() {
            lock(&self.runtime.exchange.unfinished).insert(id, core);
        }
    }

    pub fn start_thread(&mut self, id: ThreadId, action: Value, mask: Mask, may_move: bool) {
        let mut thread = Thread::new(&self.runtime.program, id);
        thread.mask = mask;
        thread.run_action(&self.runtime.program, action);
        let slot = self.threads.add(Green::new(id, thread, self.first_home(id)));
        self.threads[slot].habits = may_move.then(Habits::default);
        self.weigh(slot);
        self.ready.push_back(slot);
    }

    pub fn work(&mut self) {
        let mut pauses: u32 = 0;
        loop {
            if self.needs_attention() {
                self.attend(pauses);
            }
            if self.is_over {
                break;
            }
            match self.next_ready().or_else(|| self.start_spark()) {
                Some(slot) => {
                    pauses = 0;
                    if !self.has_company() || !self.migrates(slot) {
                        self.run_slice(slot);
                    }
                }
                None => {
                    self.wait(pauses);
                    pauses = pauses.saturating_add(1);
                }
            }
        }
        if self.cores > 1 && self.core == 0 {
            self.counted.sparks_accounted_for += self.sparks.depth(self.hardware());
        }
    }

    /// Runs a thread until it waits, ends or has had its share.
    fn run_slice(&mut self, slot: Slot) {
        self.has_run = true;
        for quantum in 1.. {
            let is_on_trial = quantum == 1 && self.has_lost_its_core(slot);
            let (fuel, uses) = (if is_on_trial { TRIAL_FUEL } else { QUANTUM }, self.tally.uses);
            self.reducer.fuel = fuel;
            let stalled = self.stalled_time();
            let is_ready = self.run_quantum(slot);
            if let Some((after, before)) = self.stalled_time().zip(stalled) {
                self.counted.times.memory += after - before;
            }
            let calls = (fuel - self.reducer.fuel) as u64 + 1;
            self.tally.work += calls;
            if H::IS_REAL && self.has_company() {
                self.note_habits(slot, calls);
            }
            if self.threads.has_changed_weight(slot) {
                self.weigh(slot);
            }
            if !is_ready {
                break;
            }
            if !self.offered.is_empty() {
                self.offer_lost_sparks();
            }
            // A thread that is in the queue can be interrupted and traced like any other.
            self.ready.push_front(slot);
            self.attend(0);
            if self.is_over || self.ready.front() != Some(&slot) {
                break;
            }
            let is_overdrawn = self.reducer.fuel < -QUANTUM;
            let may_be_spinning = is_on_trial && self.may_be_spinning(slot, self.tally.uses - uses);
            if quantum == TIME_SLICE || is_overdrawn || may_be_spinning || self.has_company() && self.is_talking(slot) {
                self.admit_crowd();
                self.ready.rotate_left(1);
                if self.threads[slot].is_spark {
                    self.look_for_deadlock();
                } else if quantum == TIME_SLICE && self.has_company() {
                    self.share_load(slot);
                }
                break;
            }
            self.ready.pop_front();
        }
        // Threads of one core share its store buffer, which a model's threads do not.
        if self.has_company() {
            self.hardware().fence();
        }
    }

    /// Whether the thread is still ready afterwards, and in no queue.
    fn run_quantum(&mut self, slot: Slot) -> bool {
        loop {
            match self.reducer.run(&mut self.threads[slot].thread) {
                Stop::Request(prim) => {
                    if !self.serve(slot, prim) {
                        return false;
                    }
                }
                Stop::Collect => {
                    if !self.collect_for(slot) {
                        return false;
                    }
                }
                Stop::OutOfFuel => return !self.reducer.heap.wants_collection() || self.collect_for(slot),
                Stop::Stalled => {
                    self.threads[slot].state = State::Stalled;
                    self.stalled.push_back(slot);
                    return false;
                }
                Stop::Finished | Stop::Uncaught => {
                    if self.core == 0 && self.threads[slot].id == self.main {
                        // Only an exception that arrives outside the top-level handler gets this far.
                        self.end(Ending::Exception("interrupted".to_owned()));
                    }
                    self.retire(slot);
                    return false;
                }
            }
        }
    }

    pub fn end(&mut self, ending: Ending) {
        self.is_over = true;
        self.runtime.end(self.hardware(), ending);
    }

    /// Removes a thread that is in no queue.
    pub fn retire(&mut self, slot: Slot) {
        let mut green = self.threads.remove(slot);
        self.reducer.abandon(&mut green.thread);
        if green.is_spark {
            self.spark_threads -= 1;
        } else if self.has_company() {
            lock(&self.runtime.exchange.unfinished).remove(&green.id);
        }
        for throw in green.pending {
            self.release_sender(throw);
        }
    }

    /// Whether anything but the queue may bear on who runs next.
    #[inline(always)]
    fn needs_attention(&mut self) -> bool {
        let is_due = self.unattended_turns == 0 || self.ready.is_empty();
        self.unattended_turns = self.unattended_turns.wrapping_sub(1);
        is_due || self.runtime.exchange.has_mail(self.core) || !self.stalled.is_empty() || !self.sleepers.is_empty()
    }

    /// Sees to everything that may have happened outside the running thread.
    #[inline(never)]
    fn attend(&mut self, pauses: u32) {
        let exchange = &self.runtime.exchange;
        if H::IS_REAL && self.cores > 1 {
            self.post_status();
            if self.core == 0 {
                self.oversee(pauses);
            }
        }
        if self.has_company() {
            self.is_over |= Signal::stop(&self.runtime.program.memory).poll(self.hardware()) != 0;
            self.collect_globally_if_due();
        }
        self.limit_threads();
        self.look_for_forsaken_if_due(pauses);
        if exchange.has_mail(self.core) {
            self.read_mail();
        }
        if !self.sleepers.is_empty() {
            self.wake_sleepers();
        }
        if !self.stalled.is_empty() {
            self.wake_stalled(pauses);
        }
        let interrupt = &self.runtime.options.interrupt;
        if self.core == 0 && interrupt.load(Ordering::Relaxed) {
            interrupt.store(false, Ordering::Relaxed);
            self.throw_at_main(Fault::UserInterrupt);
        }
        self.unattended_turns = if self.has_company() { 0 } else { MOST_UNATTENDED_TURNS };
    }

    pub fn throw_at_main(&self, fault: Fault) {
        let throw = Throw { exception: self.runtime.program.exception(fault), sender: None };
        self.runtime.exchange.post(0, Mail::Throw { target: self.main, throw });
    }

    pub fn read_mail(&mut self) {
        let mut mail = std::mem::take(&mut self.mail);
        self.runtime.exchange.take_mail(self.core, &mut mail);
        if self.has_company() {
            self.hardware().fence();
        }
        for message in mail.drain(..) {
            match message {
                Mail::Start { id, action, mask, may_move } => self.start_thread(id, action, mask, may_move),
                Mail::Arrive(migrant) => drop(self.welcome(*migrant)),
                Mail::Wake { slot, answer } => self.wake(slot, answer),
                Mail::Throw { target, throw } => self.receive(target, throw),
                Mail::JoinCrowd { slot } => self.join_crowd(slot),
                Mail::Forsaken { slot } => self.tell_forsaken(slot),
                Mail::Deadlock { has_blocked } => self.break_deadlock(has_blocked),
            }
        }
        self.mail = mail;
    }

    /// Makes a waiting thread ready, with the answer to its request.
    #[inline(always)]
    pub fn wake(&mut self, slot: Slot, answer: Value) {
        let green = &mut self.threads[slot];
        (green.state, green.ticket, green.thread.answer) = (State::Ready, Value::UNIT, answer);
        self.ready.push_back(slot);
        if !green.pending.is_empty() {
            self.deliver_pending(slot);
        }
    }

    fn wake_sleepers(&mut self) {
        let now = self.clock();
        while let Some(&(until, slot)) = self.sleepers.first().filter(|&&(until, _)| until <= now) {
            self.sleepers.remove(&(until, slot));
            self.wake(slot, Value::UNIT);
        }
    }

    /// Does a synchronising action: in one step, and on memory. It locks only if another core can reach the variable.
    #[inline]
    pub fn synchronise<T>(&mut self, is_shared: bool, action: impl FnOnce(&mut Self) -> T) -> T {
        let (runtime, has_company) = (self.runtime, self.has_company());
        // Which variables would be shared cannot be told alone.
        self.tally.uses += u64::from(is_shared || !has_company);
        if has_company {
            self.hardware().indivisibly(true);
            // On x86 the instruction that takes a lock is a fence.
            if !(is_shared && H::IS_REAL && cfg!(target_arch = "x86_64")) {
                self.hardware().fence();
            }
        }
        let mut guard = (has_company && is_shared).then(|| lock(&runtime.exchange.variables));
        if let Some(last_core) = guard.as_deref_mut() {
            self.habits.uses += 1;
            self.habits.crossings += u64::from(std::mem::replace(last_core, self.core) != self.core);
        }
        let result = action(self);
        if has_company {
            self.hardware().drain();
            drop(guard);
            self.hardware().indivisibly(false);
        }
        result
    }

    pub fn statistics(&self) -> Statistics {
        let (heap, accesses) = (self.reducer.heap.counters(), self.reducer.accesses);
        let mut times = self.counted.times;
        times.running = self.running_time();
        Statistics {
            io_writes: accesses.io_writes,
            st_writes: accesses.st_writes,
            fences: accesses.fences,
            handler_stack_bytes: self.reducer.handler_stack_bytes,
            native_entries: self.reducer.native_entries,
            allocated_bytes: heap.allocated_words * 8,
            max_live_bytes: heap.max_live_words * 8,
            promoted_bytes: heap.promoted_words * 8,
            local_collections: heap.minor_collections - heap.global_collections,
            global_collections: heap.global_collections,
            duplicate_reductions: heap.duplicate_reductions,
            times,
            ..self.counted
        }
    }
}
